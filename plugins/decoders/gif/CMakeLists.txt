# giflib has no pkg-config file.
find_package(GIF 5.2 QUIET)
if(NOT GIF_FOUND)
  smalti_skip("gif plugin" "giflib 5.2")
  return()
endif()

smalti_add_codec(gif
  SOURCES palette.cpp reader.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS gif
  SIGNATURES 0:474946383?61
  LIBRARIES GIF::GIF)
