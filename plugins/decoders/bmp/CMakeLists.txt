smalti_add_codec(bmp
  SOURCES header.cpp reader.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS bmp
  SIGNATURES 0:424d)
