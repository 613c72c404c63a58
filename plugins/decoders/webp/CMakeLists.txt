smalti_add_codec(webp
  SOURCES abandonable.cpp reader.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS webp
  SIGNATURES 0:52494646????????57454250
  PACKAGES libwebp libwebpdemux)
