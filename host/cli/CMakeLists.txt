find_package(CLI11 REQUIRED)

add_executable(smalti_cli
  console.cpp
  convert_command.cpp
  engine_flags.cpp
  info_command.cpp
  main.cpp
  plugins_command.cpp
  program.cpp
)
target_link_libraries(smalti_cli PRIVATE Smalti::host CLI11::CLI11 fmt::fmt)
set_target_properties(smalti_cli PROPERTIES OUTPUT_NAME smalti)
# Optimising the parser would double the time to compile it, and it runs once.
set_source_files_properties(program.cpp PROPERTIES
  COMPILE_OPTIONS -O1 COMPILE_DEFINITIONS SMALTI_VERSION="${PROJECT_VERSION}")
