# One folder for each plugin. A plugin whose library is missing says so and is skipped.
add_custom_target(smalti_plugins)

add_subdirectory(decoders)
add_subdirectory(color)
add_subdirectory(backends)
add_subdirectory(fontloaders)
