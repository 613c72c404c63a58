target_sources(smalti_host PRIVATE
  backend.cpp
  gl_tools.cpp
  renderer.cpp
  texture_store.cpp
)
