smalti_add_codec(svg
  SOURCES reader.cpp
  INTERFACES image-decoder
  EXTENSIONS svg
  PACKAGES librsvg-2.0>=2.52)
