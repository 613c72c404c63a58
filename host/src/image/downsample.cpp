// Area-averaging downsampling: a box filter as wide as a target pixel, with exact fractional coverage.
//
//   target(x, y) = sum over i, j of  wx(x, i) * wy(y, j) * source(i, j)
//
// where w is the share of the target pixel that the source pixel overlaps. It neither aliases as bilinear
// sampling does nor rings as Lanczos does, at the price of some softness. Colour is premultiplied, so that
// transparent pixels do not bleed.
//
// The filter is separable. The vertical pass comes first, because it touches every source byte and is a plain
// vector loop over samples. The horizontal pass then runs once for each target row, with one pixel in each
// 4-lane vector. So each source pixel is read about once, at any ratio. Footprints are computed in integers,
// and each target row is computed by itself, so the result does not depend on how rows are shared among
// threads.
#include "image/downsample.hpp"

#include "image/source_rows.hpp"

#include <cstring>
#include <vector>

namespace smalti::detail {
namespace {

using Float4 = float __attribute__((vector_size(16)));

/// The source pixels under one target pixel, along one axis. The weights add up to 1.
struct Footprint {
  std::uint32_t first, last;
  float first_weight, inner_weight, last_weight;

  /// `from` source pixels map to `to` target pixels, and are stored `factor` to a texel. The members count
  /// texels.
  Footprint(std::uint64_t index, std::uint64_t from, std::uint64_t to, std::uint32_t factor) {
    // Lengths are in units in which a source pixel is `to` long and a target pixel `from` long.
    const std::uint64_t texel = to * factor;
    const std::uint64_t start = index * from, end = start + from;
    const auto weight = [from](std::uint64_t length) {
      return static_cast<float>(length) / static_cast<float>(from);
    };
    first = static_cast<std::uint32_t>(start / texel);
    last = static_cast<std::uint32_t>((end - 1) / texel);
    first_weight = weight(std::min(end, (first + 1) * texel) - start);
    inner_weight = weight(texel);
    last_weight = last == first ? 0 : weight(end - last * texel);
  }

  float weight_of(std::uint32_t at) const {
    return at == first ? first_weight : at == last ? last_weight : inner_weight;
  }
};

void add_row(const std::uint8_t* __restrict samples, float weight, float* __restrict sums,
             std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) sums[i] += weight * static_cast<float>(samples[i]);
}

/// mean = first * first_weight + sum(inner) * inner_weight + last * last_weight, for all channels at once.
/// With three channels it reads one float past the last pixel, and ignores it.
void filter_horizontally(const float* sums, std::size_t channels, const std::vector<Footprint>& columns,
                         float* means) {
  const auto pixel = [=](std::uint32_t x) {
    Float4 value;
    std::memcpy(&value, sums + x * channels, sizeof value);
    return value;
  };
  for (const Footprint& column : columns) {
    Float4 inner{};
    for (std::uint32_t x = column.first + 1; x < column.last; ++x) inner += pixel(x);
    Float4 mean = pixel(column.first) * column.first_weight + inner * column.inner_weight +
                  pixel(column.last) * column.last_weight;
    if (channels == 3) mean[3] = 255;
    std::memcpy(means, &mean, sizeof mean);
    means += 4;
  }
}

void round_row(const float* __restrict means, std::uint8_t* __restrict samples, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) samples[i] = nearest<std::uint8_t>(means[i]);
}

/// `stored` is the part of `image` that holds a source of the size `source`, reduced by `factor`.
void area_filter(const smalti_host& host, const RawImage& image, PixelRect stored, MipFactor factor,
                 PixelSize source, RawImage& target) {
  std::vector<Footprint> columns;
  columns.reserve(target.width());
  for (std::uint32_t x = 0; x < target.width(); ++x)
    columns.emplace_back(x, source.width, target.width(), factor.x);

  for_each_band(host, stored, target.height(), [&](std::uint32_t top, std::uint32_t bottom) {
    SourceRows rows(image, stored);
    const std::size_t channels = rows.channels(), samples = channels * stored.width;
    std::vector<float> sums(samples + 1), means(target.stride());
    for (std::uint32_t y = top; y < bottom; ++y) {
      const Footprint footprint(y, source.height, target.height(), factor.y);
      std::ranges::fill(sums, 0.0f);
      for (std::uint32_t row = footprint.first; row <= footprint.last; ++row)
        add_row(rows.row(row), footprint.weight_of(row), sums.data(), samples);
      filter_horizontally(sums.data(), channels, columns, means.data());
      round_row(means.data(), target.row(y), means.size());
    }
  });
}

}  // namespace

void downsample(const smalti_host& host, const RawImage& image, PixelRect source, RawImage& target) {
  const PixelSize size{static_cast<std::uint32_t>(source.width), static_cast<std::uint32_t>(source.height)};
  if (size != target.size()) return area_filter(host, image, source, {}, size, target);
  for_each_band(host, source, size.height, [&](std::uint32_t top, std::uint32_t bottom) {
    for (std::uint32_t y = top; y < bottom; ++y) {
      convert_pixels(image.row(source.y + y) + source.x * bytes_per_pixel(image.format()), layout_of(image),
                     target.row(y), premultiplied_rgba8, size.width);
    }
  });
}

void downsample(const smalti_host& host, const RawImage& level, MipFactor factor, PixelSize source,
                RawImage& target) {
  const PixelRect whole{0, 0, static_cast<std::int32_t>(level.width()),
                        static_cast<std::int32_t>(level.height())};
  area_filter(host, level, whole, factor, source, target);
}

}  // namespace smalti::detail
