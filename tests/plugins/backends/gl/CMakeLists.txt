if(NOT TARGET smalti_plugin_gl)
  add_test(NAME gl COMMAND sh -c "echo 'The gl backend was not built: run scripts/setup.'; exit 1")
  return()
endif()

pkg_check_modules(egl REQUIRED IMPORTED_TARGET egl)
smalti_add_test(gl
  SOURCES app_context_test.cpp frames_test.cpp partial_frames_test.cpp pictures_test.cpp start_up_test.cpp
    textures_test.cpp tools_test.cpp ../surface_cache_test.cpp
  LIBRARIES Smalti::host smalti_glad PkgConfig::egl ${CMAKE_DL_LIBS})
add_dependencies(gl_test smalti_plugins smalti_cli)
target_compile_definitions(gl_test PRIVATE PROGRAM="$<TARGET_FILE:smalti_cli>"
  PLUGIN="$<TARGET_FILE:smalti_plugin_gl>")

target_sources(gl_test PRIVATE drivers_test.cpp)
add_library(mock_egl MODULE mock_egl.cpp)
target_include_directories(mock_egl PRIVATE ${egl_INCLUDE_DIRS})
target_compile_definitions(mock_egl PRIVATE EGL_NO_X11 REAL_EGL="${egl_LINK_LIBRARIES}")
target_link_libraries(mock_egl PRIVATE ${CMAKE_DL_LIBS})
set_target_properties(mock_egl PROPERTIES OUTPUT_NAME EGL SUFFIX .so.1 CXX_VISIBILITY_PRESET default
  LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/mock)
add_dependencies(gl_test mock_egl)
target_compile_definitions(gl_test PRIVATE MOCK_EGL_FOLDER="$<TARGET_FILE_DIR:mock_egl>")

add_test(NAME gl_es COMMAND gl_test "~[start-up]~[edits]" WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
foreach(name gl gl_es)
  add_test(NAME reftests_${name}
    COMMAND smalti_cli reftest reftest.list --backend gl --size 200x200
      --report ${CMAKE_CURRENT_BINARY_DIR}/${name}.html
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/tests/reftests)
endforeach()

set(environment SMALTI_PLUGIN_PATH=${SMALTI_PLUGIN_DIRECTORY})
set_tests_properties(gl reftests_gl PROPERTIES ENVIRONMENT "${environment};SMALTI_GL_API=core")
set_tests_properties(gl_es reftests_gl_es PROPERTIES ENVIRONMENT "${environment};SMALTI_GL_API=es")
smalti_use_software_gl(gl gl_es reftests_gl reftests_gl_es)
