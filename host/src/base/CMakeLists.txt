find_package(Boost REQUIRED)
target_link_libraries(smalti_host PUBLIC ${CMAKE_DL_LIBS} PRIVATE Boost::headers)

target_sources(smalti_host PRIVATE
  deadline.cpp
  hash.cpp
  limits.cpp
  logger.cpp
  os/files.cpp
  os/paths.cpp
  os/process.cpp
  os/shared_library.cpp
  url.cpp
  worker_pool.cpp
)
