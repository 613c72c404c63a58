# face/ is the font that the real loaders share, and catalog/ is how they find files.
pkg_check_modules(face QUIET IMPORTED_TARGET freetype2 harfbuzz>=4)
if(face_FOUND)
  add_library(smalti_font_face STATIC EXCLUDE_FROM_ALL
    catalog/file_catalog.cpp
    face/color_glyphs.cpp
    face/colr/colr_table.cpp
    face/colr/compositing.cpp
    face/colr/gradient_shader.cpp
    face/colr/graph_painter.cpp
    face/colr/item_variations.cpp
    face/font_info.cpp
    face/font_file.cpp
    face/open_type_font.cpp
    face/outlines.cpp
    face/shaper.cpp
  )
  target_include_directories(smalti_font_face PUBLIC .)
  target_link_libraries(smalti_font_face PUBLIC Smalti::sdk PkgConfig::face)
endif()

pkg_check_modules(fontconfig QUIET IMPORTED_TARGET fontconfig>=2.13)
if(face_FOUND AND fontconfig_FOUND)
  add_library(smalti_system_fonts STATIC EXCLUDE_FROM_ALL
    catalog/fontconfig_catalog.cpp catalog/system_loader.cpp)
  target_link_libraries(smalti_system_fonts PUBLIC smalti_font_face PkgConfig::fontconfig)
endif()

# smalti_add_font_loader(ID BASE): a loader that stands on one of the two libraries above.
function(smalti_add_font_loader id base)
  if(TARGET ${base})
    smalti_add_plugin(${id} SOURCES plugin.cpp INTERFACES font-loader LIBRARIES ${base})
  elseif(face_FOUND)
    smalti_skip("${id} plugin" "fontconfig")
  else()
    smalti_skip("${id} plugin" "FreeType and HarfBuzz")
  endif()
endfunction()

smalti_add_stock_plugins(mock memory headless path prewarm)
