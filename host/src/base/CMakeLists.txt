target_sources(smalti_host PRIVATE
  files.cpp
  hash.cpp
  limits.cpp
  logger.cpp
  url.cpp
  worker_pool.cpp
)
