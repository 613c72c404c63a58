target_sources(smalti_host PRIVATE
  engine.cpp
  files.cpp
  limits.cpp
  logger.cpp
  url.cpp
  worker_pool.cpp
)
