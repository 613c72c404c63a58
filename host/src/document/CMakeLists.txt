target_sources(smalti_host PRIVATE
  backend.cpp
  containment.cpp
  document.cpp
  hit_test.cpp
  references.cpp
  renderer.cpp
  resources.cpp
  revision.cpp
  task_queue.cpp
  transaction.cpp
)
