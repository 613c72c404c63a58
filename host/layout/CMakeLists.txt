add_library(smalti_layout SHARED
  src/block/block_layout.cpp
  src/block/block_widths.cpp
  src/block/leaf_layout.cpp
  src/columns/column_layout.cpp
  src/columns/slicing.cpp
  src/core/alignment.cpp
  src/core/box_model.cpp
  src/core/context.cpp
  src/core/float_context.cpp
  src/flex/flex_item.cpp
  src/flex/flex_layout.cpp
  src/grid/explicit_tracks.cpp
  src/grid/grid_geometry.cpp
  src/grid/grid_item.cpp
  src/grid/grid_layout.cpp
  src/grid/intrinsic_tracks.cpp
  src/grid/placement.cpp
  src/grid/track_sizing.cpp
  src/inline/inline_layout.cpp
  src/inline/shaping.cpp
  src/layout_pass.cpp
  src/layout_tree.cpp
  src/output/box_writer.cpp
  src/output/geometry.cpp
  src/output/used_box.cpp
  src/positioned/absolute.cpp
  src/table/collapsed_borders.cpp
  src/table/column_widths.cpp
  src/table/row_heights.cpp
  src/table/table_grid.cpp
  src/table/table_layout.cpp
  src/table/table_painting.cpp
  src/tree/anonymous_tables.cpp
  src/tree/box_builder.cpp
  src/tree/box_style.cpp
  src/tree/child_collector.cpp
  src/tree/counter_styles.cpp
  src/tree/list_marker.cpp
  src/tree/node_store.cpp
)
add_library(Smalti::layout ALIAS smalti_layout)
target_include_directories(smalti_layout PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> PRIVATE src)
target_link_libraries(smalti_layout PUBLIC Smalti::host)
set_target_properties(smalti_layout PROPERTIES
  OUTPUT_NAME smalti-layout VERSION ${PROJECT_VERSION} SOVERSION ${SMALTI_SOVERSION})
