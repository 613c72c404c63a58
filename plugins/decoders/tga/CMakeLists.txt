smalti_add_codec(tga
  SOURCES reader.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS tga)
