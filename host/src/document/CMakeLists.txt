target_sources(smalti_host PRIVATE
  backend.cpp
  containment.cpp
  document.cpp
  gl_tools.cpp
  hit_test.cpp
  references.cpp
  renderer.cpp
  resources.cpp
  revision.cpp
  task_queue.cpp
  texture_store.cpp
  transaction.cpp
)
