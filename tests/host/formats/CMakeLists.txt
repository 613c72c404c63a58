# Two parts of the command line and the fuzz targets are tested in the same program, to spare the build another.
smalti_add_test(formats
  SOURCES
    css_cascade_test.cpp css_values_test.cpp errors_test.cpp file_variants_test.cpp limits_test.cpp shapes_test.cpp
    wrench_test.cpp
    ../cli/flags_test.cpp ../cli/untrusted_input_test.cpp ../cli/reftest_command_test.cpp ../../fuzz/mutation_test.cpp
  LIBRARIES Smalti::formats smalti_fuzz_targets)
add_dependencies(formats_test smalti_plugins smalti_cli)
target_compile_definitions(formats_test PRIVATE PROGRAM="$<TARGET_FILE:smalti_cli>" SOURCE_ROOT="${PROJECT_SOURCE_DIR}")
if(SMALTI_SANITIZE)
  target_compile_definitions(formats_test PRIVATE SANITIZED)
endif()

# A locale with a decimal comma, built here because few machines have one installed.
set(locales ${CMAKE_CURRENT_BINARY_DIR}/locales)
add_custom_command(OUTPUT ${locales}/de_DE/LC_NUMERIC
  COMMAND ${CMAKE_COMMAND} -E make_directory ${locales}
  COMMAND localedef -i de_DE -f ISO-8859-1 ${locales}/de_DE)
target_sources(formats_test PRIVATE ${locales}/de_DE/LC_NUMERIC)
target_compile_definitions(formats_test PRIVATE SMALTI_TEST_LOCALES="${locales}")
if(TARGET smalti-view)
  add_dependencies(formats_test smalti-view)
endif()
