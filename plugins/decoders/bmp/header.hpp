#pragma once

#include "common/bytes.hpp"

#include <array>

namespace smalti::codecs {

/// What any of the Windows and OS/2 headers says, once it has been checked.
struct BmpHeader {
  uint32_t width = 0, height = 0;
  bool top_down = false;
  uint32_t bits = 0;
  bool run_length = false;
  /// Red, green, blue and alpha, for 16 bits or more. Alpha's is 0 if there is none.
  std::array<uint32_t, 4> masks{};
  /// The header has an alpha mask without declaring bit fields, so all-zero alpha means opaque.
  bool alpha_may_be_padding = false;
  /// RGB, for 8 bits or fewer. Entries that the file lacks are black.
  std::array<std::array<uint8_t, 3>, 256> palette{};
  Bytes profile, pixels;
};

BmpHeader read_bmp_header(Bytes file);

}  // namespace smalti::codecs
