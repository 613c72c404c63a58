add_executable(smalti_check_plugin
  backend_checks.cpp
  codec.cpp
  common_checks.cpp
  converter_checks.cpp
  decoder_checks.cpp
  encoder_checks.cpp
  font_loader_checks.cpp
  font_use.cpp
  fonts.cpp
  isolation.cpp
  known_frames.cpp
  library_checks.cpp
  main.cpp
  memory.cpp
  picture.cpp
  subject.cpp
  test_host.cpp
  worker_decoder.cpp
)
add_executable(Smalti::check_plugin ALIAS smalti_check_plugin)
target_link_libraries(smalti_check_plugin PRIVATE smalti_contract smalti_isolation Threads::Threads ${CMAKE_DL_LIBS})
# The files are short, and nearly all the time is spent in the plugin.
set_target_properties(smalti_check_plugin PROPERTIES
  OUTPUT_NAME smalti-check-plugin UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(smalti_check_plugin PRIVATE -Og)

# For a test that includes smalti/sdk/check.hpp.
add_library(smalti_kit INTERFACE)
add_library(Smalti::kit ALIAS smalti_kit)
target_link_libraries(smalti_kit INTERFACE Smalti::sdk)
target_compile_features(smalti_kit INTERFACE cxx_std_20)
target_compile_definitions(smalti_kit INTERFACE SMALTI_CHECK_PROGRAM="$<TARGET_FILE:Smalti::check_plugin>")
add_dependencies(smalti_kit smalti_check_plugin)
