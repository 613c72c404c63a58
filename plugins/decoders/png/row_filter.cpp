#include "png/row_filter.hpp"

#include <algorithm>
#include <cstring>
#include <vector>

namespace smalti::codecs {
namespace {

enum Filter : uint8_t { up = 2, paeth = 4 };

/// Padding on each side of a row: zeros on the left, which the filters read, and slack on the right for wide
/// stores.
constexpr size_t margin = 8;

void store_row(const smalti_pixels& pixels, uint32_t channels, uint32_t y, uint8_t* out) {
  const uint32_t step = sdk::channel_count(pixels.format), width = pixels.width;
  const uint8_t* in = sdk::row(pixels, y);
  if (sdk::sample_bytes(pixels.format) == 2) {
    const uint16_t* samples = sdk::row<uint16_t>(pixels, y);
    for (size_t x = 0; x < width; ++x)
      for (uint32_t c = 0; c < channels; ++c) {
        *out++ = static_cast<uint8_t>(samples[x * step + c] >> 8);
        *out++ = static_cast<uint8_t>(samples[x * step + c]);
      }
  } else if (channels == step) {
    std::memcpy(out, in, sdk::row_bytes(pixels));
  } else if (channels == 3) {
    // out[3x + c] = in[4x + c] for c < 3, as one 4-byte store whose last byte the next pixel overwrites.
#pragma GCC unroll 4
    for (size_t x = 0; x < width; ++x) std::memcpy(out + x * 3, in + x * 4, 4);
  } else {
    for (size_t x = 0; x < width; ++x) out[x] = in[x * 2];
  }
}

uint8_t distance(uint8_t a, uint8_t b) {
  return static_cast<uint8_t>(std::max(a, b) - std::min(a, b));
}

/// The Paeth predictor, branchless and in 8 bits, so that it vectorises at full width. The scalar formula:
///   p = left + above - corner
///   result = whichever of left, above, corner is nearest to p, with ties in that order
/// Here |p - left| = |above - corner| and |p - above| = |left - corner|. |p - corner| is the sum of those two
/// if left and above are on the same side of corner, and their difference otherwise.
uint8_t paeth_predictor(uint8_t left, uint8_t above, uint8_t corner) {
  const uint8_t to_left = distance(above, corner), to_above = distance(left, corner);
  // The sum could overflow, but is never the smallest, so 255 stands in for it.
  const uint8_t to_corner = (left >= corner) == (above >= corner) ? 255 : distance(to_left, to_above);
  const uint8_t nearer = to_left <= to_above ? left : above;
  return std::min(to_left, to_above) <= to_corner ? nearer : corner;
}

}  // namespace

void filter_rows(const smalti_pixels& pixels, uint32_t channels, uint32_t top, uint32_t bottom,
                 uint8_t* out) {
  const size_t step = channels * sdk::sample_bytes(pixels.format), length = step * pixels.width;
  std::vector<uint8_t> first(length + 2 * margin), second(first.size());
  uint8_t *row = first.data() + margin, *above = second.data() + margin;
  if (top > 0) store_row(pixels, channels, top - 1, above);

  for (uint32_t y = top; y < bottom; ++y, out += length + 1, std::swap(row, above)) {
    store_row(pixels, channels, y, row);
    uint8_t* __restrict residuals = out + 1;
    if (std::memcmp(row, above, length) == 0) {
      out[0] = up;
      std::memset(residuals, 0, length);
      continue;
    }
    out[0] = paeth;
    const uint8_t *left = row - step, *corner = above - step;
    for (size_t i = 0; i < length; ++i)
      residuals[i] = static_cast<uint8_t>(row[i] - paeth_predictor(left[i], above[i], corner[i]));
  }
}

}  // namespace smalti::codecs
