# What many threads and many frames do to one engine.

# The threaded tests are a program of their own, so that ThreadSanitizer needs no other built.
smalti_add_test(threads
  SOURCES shared_engine_test.cpp ../host/document/threads_test.cpp ../host/base/worker_pool_test.cpp
  LIBRARIES smalti_host)
foreach(id cpu mock path memory png jpeg webp gif tiff)
  if(TARGET smalti_plugin_${id})
    add_dependencies(threads_test smalti_plugin_${id})
  endif()
endforeach()
if(TARGET smalti_worker)
  add_dependencies(threads_test smalti_worker)
endif()

# It asks glibc's allocator what is in use, and the sanitizers replace that allocator.
if(NOT SMALTI_SANITIZE)
  smalti_add_test(soak SOURCES soak_test.cpp LIBRARIES Smalti::host)
  add_dependencies(soak_test smalti_plugins)
  smalti_use_software_gl(soak)
endif()
