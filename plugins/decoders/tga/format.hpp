// The numbers that TGA's reader and writer share.
#pragma once

#include <cstdint>
#include <string_view>

namespace smalti::codecs::tga {

/// Image types.
constexpr uint8_t color_mapped = 1, true_color = 2, grey = 3, run_length = 8;
/// Bits of the descriptor.
constexpr uint8_t alpha_bits = 0x0f, right_to_left = 0x10, top_to_bottom = 0x20, interleaving = 0xc0;
/// A packet's first byte.
constexpr uint8_t repeats = 0x80, max_packet = 128;

constexpr std::string_view footer_signature{"TRUEVISION-XFILE.\0", 18};

}  // namespace smalti::codecs::tga
