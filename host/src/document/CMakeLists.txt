target_sources(smalti_host PRIVATE
  containment.cpp
  document.cpp
  hit_test.cpp
  references.cpp
  resources.cpp
  revision.cpp
  task_queue.cpp
  transaction.cpp
)
