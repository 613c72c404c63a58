find_package(CLI11 REQUIRED)

add_executable(smalti_cli
  bench_command.cpp
  console.cpp
  convert_command.cpp
  dump_command.cpp
  engine_flags.cpp
  hit_command.cpp
  info_command.cpp
  main.cpp
  plugins_command.cpp
  program.cpp
  reftest/comparison.cpp
  reftest/list.cpp
  reftest/report.cpp
  reftest_command.cpp
  render_command.cpp
  scene_input.cpp
)
target_link_libraries(smalti_cli PRIVATE Smalti::host Smalti::formats CLI11::CLI11 fmt::fmt)
target_include_directories(smalti_cli PRIVATE .)
set_target_properties(smalti_cli PROPERTIES OUTPUT_NAME smalti)
# Optimising the parser would double the time to compile it, and it runs once.
set_source_files_properties(program.cpp PROPERTIES
  COMPILE_OPTIONS -O1 COMPILE_DEFINITIONS SMALTI_VERSION="${PROJECT_VERSION}")
