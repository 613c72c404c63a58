smalti_add_codec(pnm
  SOURCES reader.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS pnm pbm pgm ppm pam pfm
  SIGNATURES 0:5031 0:5032 0:5033 0:5034 0:5035 0:5036 0:5037 0:5046 0:5066)
