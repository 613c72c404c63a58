smalti_add_codec(png
  SOURCES cicp.cpp deflate.cpp huffman.cpp reader.cpp row_filter.cpp writer.cpp
  INTERFACES image-decoder image-encoder
  EXTENSIONS png
  SIGNATURES 0:89504e47
  PACKAGES libpng libdeflate)
# Its loops are written for the compiler to vectorise.
set_source_files_properties(row_filter.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
