// Mip levels, so that drawing a large image at a new size does not read the whole image again.
//
// A level is the image box-filtered by whole factors. It differs from a GPU's mip chain in four ways:
// - The factors are 2, 3, 4, 6, 8, 12..., about sqrt(2) apart. The level chosen keeps at least two texels for
//   each target pixel along each axis, so the area filter that follows stays close to the exact area average:
//   only a texel that straddles two target pixels is shared inexactly.
// - The chain stops at about a million texels, which are already cheap to filter. All small sizes share that
//   level, and get many texels for each pixel.
// - Each axis has its own factor, as in a ripmap, so a squashed image is not blurred along its long axis.
// - Each level is built straight from the image, never from another level. Rounding errors do not add up, and
//   only the levels in use exist.
//
// The level depends on the two sizes alone, and is used even when it is not cached. So the pixels never
// depend on what the cache holds. That costs the first draw nothing, because the level's sums are 16-bit
// integers, which are cheaper than the weighted float sums that they replace.
#include "image/mip_level.hpp"

#include "image/pixel_conversion.hpp"
#include "image/source_rows.hpp"

#include <bit>
#include <cstring>
#include <vector>

namespace smalti::detail {
namespace {

using UShort4 = std::uint16_t __attribute__((vector_size(8)));

/// The area filter reads this many pixels in under a millisecond.
constexpr std::uint64_t cheap_pixels = 1 << 20;
/// A level must be at least this many times smaller than its source, to repay the second pass.
constexpr std::uint32_t min_reduction = 8;
/// A finer level than needed is chosen only where the first draw stays faster than without a level.
constexpr std::uint32_t min_refined_reduction = 16;
constexpr std::uint32_t min_texels_per_pixel = 2;
/// The most samples whose sum fits 16 bits: 256 * 255 < 2^16.
constexpr std::uint32_t max_summed = 256;

/// The largest of 1, 2, 3, 4, 6, 8, 12... that is at most `limit`, or 1.
std::uint32_t round_down_to_step(std::uint32_t limit) {
  limit = std::clamp(limit, 1U, max_summed);
  const std::uint32_t power = std::bit_floor(limit), halfway = power + power / 2;
  return halfway <= limit ? halfway : power;
}

/// One step finer on the coarser axis, or on both if they are equal.
MipFactor next_finer(MipFactor factor) {
  const std::uint32_t step = round_down_to_step(std::max(factor.x, factor.y) - 1);
  return {std::min(factor.x, step), std::min(factor.y, step)};
}

void accumulate_row(const std::uint8_t* __restrict samples, std::uint16_t* __restrict sums,
                    std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) sums[i] = static_cast<std::uint16_t>(sums[i] + samples[i]);
}

/// For each texel and channel: out = the sum of `run` consecutive pixels. A pixel is one 4-lane vector, so
/// with three channels each load and store spills one lane; both buffers have room for it.
void sum_runs(const std::uint16_t* in, std::size_t channels, std::uint32_t run, std::size_t texels,
              std::uint16_t* out) {
  for (std::size_t texel = 0; texel < texels; ++texel, out += channels) {
    UShort4 sum{};
    for (std::uint32_t i = 0; i < run; ++i, in += channels) {
      UShort4 pixel;
      std::memcpy(&pixel, in, sizeof pixel);
      sum += pixel;
    }
    std::memcpy(out, &sum, sizeof sum);
  }
}

/// out = round(sum / area)
void divide_sums(const std::uint16_t* __restrict sums, std::uint32_t area, std::uint8_t* __restrict out,
                 std::size_t count) {
  const float scale = 1 / static_cast<float>(area);
  for (std::size_t i = 0; i < count; ++i) out[i] = nearest<std::uint8_t>(static_cast<float>(sums[i]) * scale);
}

/// One texel from `columns` column sums of `rows` samples each, in 32 bits.
void average_texel(const std::uint16_t* sums, std::size_t channels, std::uint32_t columns, std::uint32_t rows,
                   std::uint8_t* out) {
  const std::uint32_t area = columns * rows;
  for (std::size_t channel = 0; channel < channels; ++channel) {
    std::uint32_t sum = 0;
    for (std::uint32_t x = 0; x < columns; ++x) sum += sums[x * channels + channel];
    out[channel] = static_cast<std::uint8_t>((sum + area / 2) / area);
  }
}

void build_rows(SourceRows rows, PixelRect source, MipFactor factor, std::uint32_t top, std::uint32_t bottom,
                RawImage& level) {
  const std::size_t channels = rows.channels(), samples = channels * source.width;
  const auto width = static_cast<std::uint32_t>(source.width),
             height = static_cast<std::uint32_t>(source.height);
  // Whole texels whose sums fit 16 bits take the vector path.
  const std::uint32_t vector_texels = factor.x * factor.y <= max_summed ? width / factor.x : 0;
  std::vector<std::uint16_t> column_sums(samples + 1), texel_sums(vector_texels * channels + 1);
  for (std::uint32_t y = top; y < bottom; ++y) {
    const std::uint32_t first = y * factor.y, count = std::min(factor.y, height - first);
    std::copy_n(rows.row(first), samples, column_sums.begin());
    for (std::uint32_t i = 1; i < count; ++i)
      accumulate_row(rows.row(first + i), column_sums.data(), samples);

    sum_runs(column_sums.data(), channels, factor.x, vector_texels, texel_sums.data());
    divide_sums(texel_sums.data(), factor.x * count, level.row(y), vector_texels * channels);
    for (std::uint32_t x = vector_texels; x < level.width(); ++x) {
      average_texel(&column_sums[channels * x * factor.x], channels, std::min(factor.x, width - x * factor.x),
                    count, level.row(y) + x * channels);
    }
  }
}

}  // namespace

MipFactor choose_mip_factor(PixelSize source, PixelSize target) {
  const std::uint64_t pixels = std::uint64_t{source.width} * source.height;
  MipFactor factor{round_down_to_step(source.width / target.width / min_texels_per_pixel),
                   round_down_to_step(source.height / target.height / min_texels_per_pixel)};
  if (pixels < cheap_pixels || factor.x * factor.y < min_reduction) return {};
  while (true) {
    const MipFactor finer = next_finer(factor);
    const std::uint32_t reduction = finer.x * finer.y;
    if (reduction < min_refined_reduction || pixels / reduction > cheap_pixels) return factor;
    factor = finer;
  }
}

Result<RawImage> build_mip_level(const smalti_host& host, const RawImage& image, PixelRect source,
                                 MipFactor factor) {
  const PixelSize size{(source.width + factor.x - 1) / factor.x, (source.height + factor.y - 1) / factor.y};
  const PixelLayout layout = SourceRows::layout_for(image);
  // It is smaller than an image that already exists, so no limit on input applies.
  auto level = RawImage::allocate(size, layout.format, layout.alpha,
                                  {.image_side = UINT64_MAX, .image_pixels = UINT64_MAX});
  SMALTI_TRY(level);
  for_each_band(host, source, size.height, [&](std::uint32_t top, std::uint32_t bottom) {
    build_rows(SourceRows(image, source), source, factor, top, bottom, *level);
  });
  return level;
}

}  // namespace smalti::detail
