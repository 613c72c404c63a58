// The least size of each struct that a plugin owns: what it had in the first release. To ask for its sizeof
// instead would turn away every existing plugin on the day that it grows.
#pragma once

#include <smalti/sdk/abi.h>

#include <algorithm>
#include <cstring>

struct smalti_backend;
struct smalti_color_converter;
struct smalti_face;
struct smalti_file_writer;
struct smalti_font;
struct smalti_font_info;
struct smalti_font_loader;
struct smalti_gl_tools;
struct smalti_glyph_source;
struct smalti_image_decoder;
struct smalti_image_encoder;
struct smalti_parser;
struct smalti_partial_frames;

namespace smalti::sdk {

template <class Struct>
constexpr std::size_t least_size() {
  if constexpr (std::is_same_v<Struct, smalti_backend>)
    return SMALTI_SIZE_THROUGH(Struct, get_extension);
  else if constexpr (std::is_same_v<Struct, smalti_color_converter>)
    return SMALTI_SIZE_THROUGH(Struct, to_srgb);
  else if constexpr (std::is_same_v<Struct, smalti_face>)
    return SMALTI_SIZE_THROUGH(Struct, index);
  else if constexpr (std::is_same_v<Struct, smalti_file_writer>)
    return SMALTI_SIZE_THROUGH(Struct, write_file);
  else if constexpr (std::is_same_v<Struct, smalti_font>)
    return SMALTI_SIZE_THROUGH(Struct, close);
  else if constexpr (std::is_same_v<Struct, smalti_font_info>)
    return SMALTI_SIZE_THROUGH(Struct, metrics);
  else if constexpr (std::is_same_v<Struct, smalti_font_loader>)
    return SMALTI_SIZE_THROUGH(Struct, open);
  else if constexpr (std::is_same_v<Struct, smalti_gl_tools>)
    return SMALTI_SIZE_THROUGH(Struct, draw);
  else if constexpr (std::is_same_v<Struct, smalti_glyph_source>)
    return SMALTI_SIZE_THROUGH(Struct, bitmap);
  else if constexpr (std::is_same_v<Struct, smalti_image_decoder>)
    return SMALTI_SIZE_THROUGH(Struct, rasterize);
  else if constexpr (std::is_same_v<Struct, smalti_image_encoder>)
    return SMALTI_SIZE_THROUGH(Struct, encode);
  else if constexpr (std::is_same_v<Struct, smalti_parser>)
    return SMALTI_SIZE_THROUGH(Struct, parse);
  else if constexpr (std::is_same_v<Struct, smalti_partial_frames>)
    return SMALTI_SIZE_THROUGH(Struct, pin_surface);
  else
    static_assert(sizeof(Struct) == 0, "name the last member that this struct was released with");
}

template <class Struct>
bool is_long_enough(const Struct* given) {
  return given != nullptr && given->struct_size >= least_size<Struct>();
}

/// A copy at this build's size: what the plugin lacks is zero, and what it has beyond that is left out.
template <class Struct>
Struct resized(const Struct* given) {
  Struct copy{};
  std::memcpy(&copy, given, std::min<std::size_t>(given->struct_size, sizeof copy));
  copy.struct_size = sizeof copy;
  return copy;
}

}  // namespace smalti::sdk
