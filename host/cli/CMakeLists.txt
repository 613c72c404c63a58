find_package(CLI11 REQUIRED)

# What the two programs share.
add_library(smalti_cli_base STATIC console.cpp engine_flags.cpp program.cpp scene_input.cpp)
target_link_libraries(smalti_cli_base PUBLIC Smalti::host Smalti::formats fmt::fmt PRIVATE CLI11::CLI11)
target_include_directories(smalti_cli_base PUBLIC .)
# Optimising the parser would double the time to compile it, and it runs once.
set_source_files_properties(program.cpp PROPERTIES
  COMPILE_OPTIONS -O1 COMPILE_DEFINITIONS SMALTI_VERSION="${PROJECT_VERSION}")

add_library(smalti_commands STATIC
  bench_command.cpp
  commands.cpp
  convert_command.cpp
  dump_command.cpp
  hit_command.cpp
  info_command.cpp
  plugins_command.cpp
  reftest/comparison.cpp
  reftest/list.cpp
  reftest/report.cpp
  reftest_command.cpp
  render_command.cpp
)
target_link_libraries(smalti_commands PUBLIC smalti_cli_base)

add_executable(smalti_cli main.cpp)
add_executable(Smalti::cli ALIAS smalti_cli)
target_link_libraries(smalti_cli PRIVATE smalti_commands)
add_dependencies(smalti_cli smalti_check_plugin)
set_target_properties(smalti_cli PROPERTIES OUTPUT_NAME smalti)

if(SMALTI_INSTALL AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  add_subdirectory(manual)
endif()

if(NOT SMALTI_WITH_VIEWER)
  return()
endif()
pkg_check_modules(sdl2 QUIET IMPORTED_TARGET sdl2>=2.0.18)
if(sdl2_FOUND)
  add_executable(smalti-view view/main.cpp view/viewer.cpp)
  target_link_libraries(smalti-view PRIVATE smalti_cli_base PkgConfig::sdl2)
else()
  smalti_skip(viewer SDL2)
endif()
