target_sources(smalti_host PRIVATE
  backend.cpp
  frame_planner.cpp
  gl_tools.cpp
  renderer.cpp
  texture_store.cpp
)
