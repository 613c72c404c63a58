# face/ is the font that the real loaders share, and catalog/ is how they find files.
add_subdirectory(mock)

pkg_check_modules(face QUIET IMPORTED_TARGET freetype2 harfbuzz>=4)
if(NOT face_FOUND)
  message(STATUS "Skipping the path, memory, headless and prewarm plugins, which need: freetype2 harfbuzz")
  return()
endif()
add_library(smalti_font_face STATIC
  catalog/file_catalog.cpp
  face/color_glyphs.cpp
  face/font_facts.cpp
  face/font_file.cpp
  face/open_type_font.cpp
  face/outlines.cpp
  face/shaper.cpp
)
target_include_directories(smalti_font_face PUBLIC .)
target_link_libraries(smalti_font_face PUBLIC Smalti::sdk PkgConfig::face)
add_subdirectory(memory)
add_subdirectory(headless)

pkg_check_modules(fontconfig QUIET IMPORTED_TARGET fontconfig>=2.13)
if(NOT fontconfig_FOUND)
  message(STATUS "Skipping the path and prewarm plugins, which need: fontconfig")
  return()
endif()
add_library(smalti_system_fonts STATIC catalog/fontconfig_catalog.cpp catalog/system_loader.cpp)
target_link_libraries(smalti_system_fonts PUBLIC smalti_font_face PkgConfig::fontconfig)
add_subdirectory(path)
add_subdirectory(prewarm)
