add_executable(smalti_write_manual completions.cpp main.cpp man_page.cpp)
target_link_libraries(smalti_write_manual PRIVATE smalti_commands)
target_compile_definitions(smalti_write_manual PRIVATE SMALTI_VERSION="${PROJECT_VERSION}")
target_compile_options(smalti_write_manual PRIVATE -O0)
set_target_properties(smalti_write_manual PROPERTIES UNITY_BUILD ON RUNTIME_OUTPUT_DIRECTORY .)

set(files smalti.1 smalti.bash _smalti smalti.fish)
add_custom_command(OUTPUT ${files} COMMAND smalti_write_manual DEPENDS smalti_write_manual)
add_custom_target(smalti_manual ALL DEPENDS ${files})
