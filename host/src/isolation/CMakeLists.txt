# The host's side of a worker process. The plugin kit links it too.
add_library(smalti_isolation STATIC budget.cpp process_pool.cpp remote_codec.cpp worker_process.cpp)
target_link_libraries(smalti_isolation PUBLIC smalti_os)
target_link_libraries(smalti_host PUBLIC smalti_isolation)
