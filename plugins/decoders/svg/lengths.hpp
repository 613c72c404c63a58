// CSS lengths, as far as the size of an SVG's root needs them.
#pragma once

#include <string_view>

namespace smalti::codecs {

std::string_view trimmed(std::string_view text);

/// 0 for a percentage, and for anything else that is not a positive length.
double length_in_pixels(std::string_view text, double font_size);

/// The root's font size, which is 16 unless the text gives another.
double font_size_in_pixels(std::string_view text);

}  // namespace smalti::codecs
