find_package(Boost REQUIRED)

# What the worker program and the plugin kit share with the host.
add_library(smalti_os STATIC
  os/channel.cpp
  os/child_process.cpp
  os/cpu_quota.cpp
  os/file_descriptor.cpp
  os/process.cpp
  os/shared_library.cpp
  os/shared_memory.cpp
  worker_pool.cpp
)
target_include_directories(smalti_os PUBLIC .. ../../include)
target_link_libraries(smalti_os
  PUBLIC Smalti::sdk tl::expected Threads::Threads ${CMAKE_DL_LIBS} PRIVATE Boost::headers)
target_link_libraries(smalti_host PUBLIC smalti_os)

target_sources(smalti_host PRIVATE
  deadline.cpp
  hash.cpp
  limits.cpp
  logger.cpp
  os/files.cpp
  os/paths.cpp
  url.cpp
)
