smalti_add_codec(tiff
  SOURCES file.cpp reader.cpp samples.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS tif tiff
  SIGNATURES 0:49492a00 0:4d4d002a 0:49492b00 0:4d4d002b
  PACKAGES libtiff-4>=4.5)
