target_sources(smalti_host PRIVATE
  engine.cpp
)
