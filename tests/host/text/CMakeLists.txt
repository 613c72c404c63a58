if(NOT TARGET smalti_plugin_path)
  message(STATUS "Skipping the tests of text, which need the path plugin")
  return()
endif()

# The loaders' harnesses are in the same program, to spare the build another.
set(harnesses headless memory mock path prewarm)
list(TRANSFORM harnesses REPLACE ".+" "../../plugins/fontloaders/\\0_test.cpp")
smalti_add_test(text
  SOURCES editing_test.cpp faces_test.cpp layout_test.cpp paint_graph_test.cpp rendering_test.cpp
    resolution_test.cpp scripts_test.cpp shaped_text_test.cpp spans_test.cpp styles_test.cpp
    ${harnesses}
  LIBRARIES Smalti::formats ${CMAKE_DL_LIBS})
add_dependencies(text_test smalti_plugins smalti_cli)
target_compile_definitions(text_test PRIVATE
  PLUGINS="${SMALTI_PLUGIN_DIRECTORY}" PROGRAM="$<TARGET_FILE:smalti_cli>")
