find_package(ICU REQUIRED COMPONENTS uc)
find_path(SMALTI_HYPHEN_INCLUDE_DIR hyphen.h REQUIRED)
target_link_libraries(smalti_host PUBLIC ICU::uc)
target_include_directories(smalti_host SYSTEM PRIVATE ${SMALTI_HYPHEN_INCLUDE_DIR})

target_sources(smalti_host PRIVATE
  bidi.cpp
  break_opportunities.cpp
  chain_resolver.cpp
  face_matching.cpp
  fallback_chain.cpp
  font_context.cpp
  font_features.cpp
  font_finder.cpp
  font_instance.cpp
  font_library.cpp
  font_source.cpp
  glyph_run.cpp
  hyphenator.cpp
  inline_tree.cpp
  layout.cpp
  lines/line_box.cpp
  lines/line_breaker.cpp
  lines/line_cursor.cpp
  lines/span_edges.cpp
  lines/visual_line.cpp
  paragraph/decorations.cpp
  paragraph/glyph_outlines.cpp
  paragraph/glyph_placement.cpp
  paragraph/paragraph.cpp
  paragraph/paragraph_boundaries.cpp
  paragraph/paragraph_builder.cpp
  paragraph/text_paint.cpp
  prepared_text.cpp
  shape_cache.cpp
  shaped_text.cpp
  shaping.cpp
  styled_glyphs.cpp
  text_transform.cpp
  unicode.cpp
)
