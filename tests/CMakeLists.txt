find_package(Catch2 REQUIRED)

# Builds every test. They are left out of `all`, so that a first picture does not wait for them.
add_custom_target(tests)
set_property(DIRECTORY PROPERTY EXCLUDE_FROM_ALL ON)

add_library(smalti_test_main STATIC support/main.cpp)
target_include_directories(smalti_test_main PUBLIC .)
target_link_libraries(smalti_test_main PUBLIC Catch2::Catch2)
# Optimising a test costs more time than it saves.
target_compile_options(smalti_test_main PUBLIC -O0)
if(SMALTI_SANITIZE MATCHES fuzzer)
  target_compile_options(smalti_test_main PUBLIC -fno-sanitize=fuzzer-no-link)
endif()

# smalti_add_test(NAME SOURCES file... [LIBRARIES target...])
#
# A test program, which runs in this folder of the source tree's tests/, with SMALTI_PLUGIN_PATH naming the
# built plugins. Its sources are compiled as one unit, because Catch2's header takes longer to read than
# most tests do; so the helpers in them need distinct names.
function(smalti_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name}_test ${arg_SOURCES})
  target_link_libraries(${name}_test PRIVATE smalti_test_main ${arg_LIBRARIES})
  set_target_properties(${name}_test PROPERTIES
    UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_dependencies(tests ${name}_test)
  add_test(NAME ${name} COMMAND ${name}_test WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT SMALTI_PLUGIN_PATH=${SMALTI_PLUGIN_DIRECTORY})
endfunction()

# Runs tests on Mesa's software driver, and keeps their shaders out of the user's cache.
function(smalti_use_software_gl)
  set(cache ${PROJECT_BINARY_DIR}/tests/cache)
  set_property(TEST ${ARGN} APPEND PROPERTY ENVIRONMENT
    LIBGL_ALWAYS_SOFTWARE=1 XDG_CACHE_HOME=${cache} MESA_SHADER_CACHE_DIR=${cache})
endfunction()

# A script that drives `program` on an X display of its own.
function(smalti_add_window_test name script program)
  # Without -noreset, the server restarts whenever a polling client leaves, and turns the program away meanwhile.
  add_test(NAME ${name}
    COMMAND xvfb-run --auto-servernum "--server-args=-screen 0 1280x1024x24 -noreset"
      ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:${program}>)
  # Two that start together may choose the same display.
  set_tests_properties(${name} PROPERTIES RESOURCE_LOCK display)
  smalti_use_software_gl(${name})
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT
    LSAN_OPTIONS=suppressions=${PROJECT_SOURCE_DIR}/tests/support/window_leaks.supp:print_suppressions=0)
  add_dependencies(tests ${program})
endfunction()

add_subdirectory(compat)
add_subdirectory(examples)
add_subdirectory(fuzz)
add_subdirectory(load)
add_subdirectory(host/display)
add_subdirectory(host/boxes)
add_subdirectory(host/formats)
add_subdirectory(host/layout)
add_subdirectory(host/text)
add_subdirectory(host/engine)
add_subdirectory(host/frame)
add_subdirectory(host/isolation)
add_subdirectory(plugins/backends/cpu)
add_subdirectory(plugins/backends/gl)
add_subdirectory(plugins/decoders)
add_subdirectory(packages)
add_subdirectory(reftests)
add_subdirectory(sdk)

if(TARGET smalti-view)
  smalti_add_window_test(viewer host/cli/view_test.sh smalti_cli)
  add_dependencies(tests smalti-view)
endif()
