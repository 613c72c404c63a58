pkg_check_modules(xxhash IMPORTED_TARGET libxxhash)
find_path(SMALTI_EGL_HEADERS EGL/egl.h)
# The first Python on the path is often a virtual environment's, which does not see the system's packages.
function(smalti_python_has_glad result python)
  execute_process(COMMAND ${python} -c "import glad.generator" RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  if(failed)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
find_program(SMALTI_GLAD_PYTHON python3 VALIDATOR smalti_python_has_glad)
if(NOT xxhash_FOUND OR NOT SMALTI_EGL_HEADERS OR NOT SMALTI_GLAD_PYTHON)
  smalti_skip("gl backend" "glad 2, the EGL headers and xxHash")
  return()
endif()

# Generated code stays out of the compilation database, and so out of the linter's way.
set(glad ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h
  COMMAND ${SMALTI_GLAD_PYTHON} -m glad --quiet --reproducible --out-path ${glad}
    --api gl:core=3.3,gles2=3.0 --merge --extensions GL_ARB_get_program_binary c --mx
  VERBATIM)
add_library(smalti_glad STATIC ${glad}/src/gl.c)
target_include_directories(smalti_glad SYSTEM PUBLIC ${glad}/include ${SMALTI_EGL_HEADERS})
target_compile_definitions(smalti_glad PUBLIC EGL_NO_X11)
target_compile_options(smalti_glad PRIVATE -w)
set_target_properties(smalti_glad PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# Each shader becomes a string constant that is named after its file.
set(constants "")
foreach(name blend common filter filter_vertex fxaa import item item_vertex line line_vertex mesh mesh_vertex
    opaque paints shapes)
  file(READ shaders/${name}.glsl text)
  string(APPEND constants "inline constexpr std::string_view ${name} = R\"glsl(${text})glsl\";\n")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS shaders/${name}.glsl)
endforeach()
file(CONFIGURE OUTPUT shader_sources.hpp @ONLY
  CONTENT "#pragma once\n#include <string_view>\nnamespace smalti::gl::glsl {\n@constants@}\n")

smalti_add_plugin(gl
  INTERFACES backend
  LIBRARIES smalti_glad PkgConfig::xxhash ${CMAKE_DL_LIBS}
  SOURCES
    atlas.cpp
    backend.cpp
    batch.cpp
    context/gl.cpp
    context/headless_context.cpp
    context/saved_state.cpp
    device.cpp
    figure_encoder.cpp
    figure_painter.cpp
    filters.cpp
    painter.cpp
    path_masks.cpp
    programs.cpp
    session.cpp
    shader_disk_cache.cpp
    surface.cpp
    texture_import.cpp
    tools.cpp
)
target_include_directories(smalti_plugin_gl PRIVATE . ${CMAKE_CURRENT_BINARY_DIR})
