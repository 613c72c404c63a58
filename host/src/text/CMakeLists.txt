find_package(ICU REQUIRED COMPONENTS uc)
find_path(SMALTI_HYPHEN_INCLUDE_DIR hyphen.h REQUIRED)
target_link_libraries(smalti_host PUBLIC ICU::uc)
target_include_directories(smalti_host SYSTEM PRIVATE ${SMALTI_HYPHEN_INCLUDE_DIR})

target_sources(smalti_host PRIVATE
  break_opportunities.cpp
  chain_resolver.cpp
  decorations.cpp
  face_matching.cpp
  fallback_chain.cpp
  font_context.cpp
  font_finder.cpp
  font_instance.cpp
  font_library.cpp
  font_source.cpp
  glyph_outlines.cpp
  glyph_run.cpp
  hyphenator.cpp
  layout.cpp
  line_breaker.cpp
  line_builder.cpp
  paragraph.cpp
  paragraph_boundaries.cpp
  paragraph_painting.cpp
  prepared_text.cpp
  shape_cache.cpp
  shaping.cpp
  unicode.cpp
  visual_line.cpp
)
