# The targets serve both libFuzzer and the seeded tests in mutation_test.cpp.
add_library(smalti_fuzz_targets STATIC binary_targets.cpp layout_target.cpp list_target.cpp targets.cpp text_targets.cpp)
target_link_libraries(smalti_fuzz_targets PUBLIC Smalti::formats)
target_compile_definitions(smalti_fuzz_targets PRIVATE SEEDS="${CMAKE_CURRENT_SOURCE_DIR}/seeds")
set_target_properties(smalti_fuzz_targets PROPERTIES UNITY_BUILD ON)

if(SMALTI_SANITIZE MATCHES fuzzer)
  add_executable(fuzzer main.cpp)
  target_link_libraries(fuzzer PRIVATE smalti_fuzz_targets)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  set_target_properties(fuzzer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)
  add_dependencies(fuzzer smalti_plugin_cpu smalti_plugin_mock smalti_plugin_bmp smalti_plugin_tga smalti_plugin_pnm)
  add_dependencies(tests fuzzer)
  # Tracing each comparison in the pixel loops would halve the rate, and they compare no magic numbers.
  foreach(painter smalti_plugin_cpu smalti_cpu_kernels)
    target_compile_options(${painter} PRIVATE -fno-sanitize-coverage=trace-cmp)
  endforeach()
endif()
