smalti_add_codec(jpeg
  SOURCES reader.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS jpg jpeg jpe jfif
  SIGNATURES 0:ffd8ff
  PACKAGES libjpeg>=2)
