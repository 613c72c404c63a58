target_sources(smalti_host PRIVATE
  bitmap_cache.cpp
  color_space.cpp
  decode.cpp
  decoded_scalable.cpp
  downsample.cpp
  encode.cpp
  image_cache.cpp
  image_reader.cpp
  image_ref.cpp
  known_formats.cpp
  mip_level.cpp
  orientation.cpp
  pixel_conversion.cpp
  raw_image.cpp
  yuv.cpp
)
# Their loops are written for the compiler to vectorise.
set_source_files_properties(downsample.cpp mip_level.cpp pixel_conversion.cpp yuv.cpp TARGET_DIRECTORY smalti_host
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
