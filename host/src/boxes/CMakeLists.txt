target_sources(smalti_host PRIVATE
  box_content.cpp
  box_decoration.cpp
  box_scopes.cpp
  box_tree.cpp
  color_space.cpp
  gpu_value_cache.cpp
  gradient_geometry.cpp
  gradient_stops.cpp
  image_layer.cpp
  paint_order.cpp
  placement.cpp
  tree_text.cpp
)
