target_sources(smalti_host PRIVATE
  glyph_run.cpp
)
