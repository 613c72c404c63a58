target_sources(smalti_host PRIVATE
  bounds.cpp
  describe.cpp
  finite.cpp
  scene_builder.cpp
  scrollbars.cpp
  spatial_index.cpp
  translate.cpp
)
