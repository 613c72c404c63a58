smalti_add_test(examples SOURCES docs_test.cpp programs_test.cpp LIBRARIES Smalti::host)
add_dependencies(examples_test example_hello example_layout example_live example_swap_backend example_tour)
target_compile_definitions(examples_test PRIVATE SOURCE_ROOT="${PROJECT_SOURCE_DIR}"
  EXAMPLES="${PROJECT_BINARY_DIR}/examples")
if(TARGET smalti-html)
  target_sources(examples_test PRIVATE html_test.cpp)
  target_compile_definitions(examples_test PRIVATE HTML_PROGRAM="$<TARGET_FILE:smalti-html>")
  add_dependencies(examples_test smalti-html)
endif()
smalti_use_software_gl(examples)

if(TARGET example_gl_window)
  smalti_add_window_test(gl_window gl_window_test.sh example_gl_window)
endif()
