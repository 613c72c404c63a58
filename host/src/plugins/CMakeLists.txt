target_sources(smalti_host PRIVATE
  discovery.cpp
  isolator.cpp
  manifest.cpp
  parse.cpp
  plugin.cpp
  registry.cpp
  runtime.cpp
  status.cpp
)
