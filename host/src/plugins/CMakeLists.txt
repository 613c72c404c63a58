target_sources(smalti_host PRIVATE
  discovery.cpp
  manifest.cpp
  plugin.cpp
  registry.cpp
  runtime.cpp
  status.cpp
)
