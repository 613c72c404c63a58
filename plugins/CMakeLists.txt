# One folder for each plugin. A plugin whose library is missing says so and is skipped.
add_subdirectory(decoders)
add_subdirectory(color/icc)
add_subdirectory(backends)
add_subdirectory(fontloaders)
