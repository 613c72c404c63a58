# Each folder holds what users of one release wrote, and is never edited. See frozen_test.sh.
add_test(NAME compat_frozen COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/frozen_test.sh)

if(NOT TARGET smalti_plugin_gl OR NOT TARGET smalti-view)
  message(STATUS "Skipping the compatibility tests, which need the gl plugin and the viewer")
  return()
endif()
find_file(SMALTI_TEST_FONT DejaVuSans.ttf PATHS /usr/share/fonts
  PATH_SUFFIXES truetype/dejavu dejavu-sans-fonts dejavu TTF REQUIRED)

add_executable(compat_api_test 3a177fd/api.cpp)
target_link_libraries(compat_api_test PRIVATE Smalti::host Smalti::formats)
target_compile_options(compat_api_test PRIVATE -O0)
set_target_properties(compat_api_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
add_dependencies(compat_api_test smalti_plugins)
add_dependencies(tests compat_api_test smalti_cli smalti-view)

add_test(NAME compat_api COMMAND compat_api_test ${SMALTI_TEST_FONT} ${CMAKE_CURRENT_BINARY_DIR}/scratch)
add_test(NAME compat_command_line
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/3a177fd/command_line.sh
    $<TARGET_FILE:smalti_cli> ${SMALTI_TEST_FONT} ${SMALTI_PLUGIN_DIRECTORY})
smalti_use_software_gl(compat_api compat_command_line)
