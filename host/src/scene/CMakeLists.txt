target_sources(smalti_host PRIVATE
  bindings.cpp
  bounds.cpp
  chunk_index.cpp
  describe.cpp
  finite.cpp
  scene_builder.cpp
  scene_draft.cpp
  scrollbars.cpp
  scrolling.cpp
  spatial_index.cpp
  translate.cpp
)
