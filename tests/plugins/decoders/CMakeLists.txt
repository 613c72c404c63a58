foreach(id png jpeg webp gif tiff svg icc)
  if(NOT TARGET smalti_plugin_${id})
    message(STATUS "Skipping the codecs' tests, which need the ${id} plugin")
    return()
  endif()
endforeach()

find_package(rapidcheck REQUIRED)
pkg_check_modules(fixture_makers REQUIRED IMPORTED_TARGET libjpeg lcms2 zlib)

# The image commands are tested in the same program, to spare the build another.
smalti_add_test(codecs
  SOURCES
    bmp_test.cpp deadline_test.cpp
    every_codec_test.cpp gif_test.cpp jpeg_test.cpp png_test.cpp pnm_test.cpp svg_test.cpp
    tga_test.cpp tiff_test.cpp webp_test.cpp ../../host/cli/image_commands_test.cpp
  LIBRARIES Smalti::host rapidcheck ${CMAKE_DL_LIBS} PkgConfig::fixture_makers)
add_dependencies(codecs_test smalti_plugins smalti_cli)
target_compile_definitions(codecs_test PRIVATE
  PLUGINS="${SMALTI_PLUGIN_DIRECTORY}" PROGRAM="$<TARGET_FILE:smalti_cli>" HOST_LIBRARY="$<TARGET_SONAME_FILE:smalti>"
  LAYOUT_LIBRARY="$<TARGET_SONAME_FILE:smalti_layout>"
  FORMATS_LIBRARY="$<TARGET_SONAME_FILE:smalti_formats>")
