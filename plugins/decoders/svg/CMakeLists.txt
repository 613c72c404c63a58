smalti_add_codec(svg
  SOURCES document.cpp embedded_images.cpp fonts.cpp lengths.cpp reader.cpp
  INTERFACES image-decoder
  EXTENSIONS svg
  ISOLATE
  PACKAGES librsvg-2.0>=2.52 libxml-2.0 libwebpdemux pangocairo pangofc fontconfig)
