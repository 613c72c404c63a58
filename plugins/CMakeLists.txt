# One folder for each plugin. A plugin whose library is missing says so and is skipped.
add_custom_target(smalti_plugins)
if(TARGET smalti_worker)
  add_dependencies(smalti_plugins smalti_worker)
endif()

add_subdirectory(decoders)
add_subdirectory(color)
add_subdirectory(backends)
add_subdirectory(fontloaders)
