if(NOT TARGET smalti_worker)
  message(STATUS "Skipping the tests of isolation, which need the worker program")
  return()
endif()

smalti_add_plugin(unruly ISOLATE
  SOURCES unruly_plugin.cpp INTERFACES image-decoder parser SIGNATURES 0:42414420
  OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins)
target_include_directories(smalti_plugin_unruly PRIVATE ${PROJECT_SOURCE_DIR}/host/src)

add_executable(without_sandbox without_sandbox.c)
target_link_libraries(without_sandbox PRIVATE PkgConfig::seccomp)
set_target_properties(without_sandbox PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

smalti_add_test(isolation
  SOURCES fork_test.cpp isolation_test.cpp parser_test.cpp
  LIBRARIES smalti_host)
add_dependencies(isolation_test smalti_plugins smalti_cli smalti_check_plugin smalti_plugin_unruly without_sandbox)
target_compile_definitions(isolation_test PRIVATE
  UNRULY="$<TARGET_FILE_DIR:smalti_plugin_unruly>" PLUGINS="${SMALTI_PLUGIN_DIRECTORY}"
  PROGRAM="$<TARGET_FILE:smalti_cli>" WITHOUT_SANDBOX="$<TARGET_FILE:without_sandbox>")
