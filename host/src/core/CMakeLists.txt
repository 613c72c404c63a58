target_sources(smalti_host PRIVATE
  hash.cpp
)
