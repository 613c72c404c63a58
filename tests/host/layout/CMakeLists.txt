smalti_add_test(layout
  SOURCES chromium_test.cpp edits_test.cpp painting_test.cpp scene_test.cpp tree_test.cpp
  LIBRARIES Smalti::formats)
add_dependencies(layout_test smalti_plugins smalti_cli)
target_compile_definitions(layout_test PRIVATE
  PROGRAM="$<TARGET_FILE:smalti_cli>" LAYOUT_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
