// Rows are summed first, since that pass touches every source byte and is a plain vector loop over samples.
// The pass across then runs once for each target row. Each source pixel is read about once at any ratio, so
// mip levels would save nothing.
#include "image/shrink.hpp"

#include "image/pixel_conversion.hpp"

#include <smalti/sdk/host.hpp>

#include <cstring>
#include <vector>

namespace smalti::detail {
namespace {

using Float4 = float __attribute__((vector_size(16)));

/// The source pixels under one target pixel, along one axis. The weights add up to 1.
struct Footprint {
  std::uint32_t first, last;
  float first_weight, inner_weight, last_weight;

  Footprint(std::uint64_t index, std::uint64_t from, std::uint64_t to) {
    // Measured in units of which a source pixel has `to` and a target pixel `from`.
    const std::uint64_t start = index * from, end = start + from;
    const auto weight = [from](std::uint64_t length) {
      return static_cast<float>(length) / static_cast<float>(from);
    };
    first = static_cast<std::uint32_t>(start / to);
    last = static_cast<std::uint32_t>((end - 1) / to);
    first_weight = weight(std::min(end, (first + 1) * to) - start);
    inner_weight = weight(to);
    last_weight = last == first ? 0 : weight(end - last * to);
  }

  float weight_of(std::uint32_t at) const {
    return at == first ? first_weight : at == last ? last_weight : inner_weight;
  }
};

void add_row(const std::uint8_t* __restrict samples, float weight, float* __restrict sums,
             std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) sums[i] += weight * static_cast<float>(samples[i]);
}

/// With three channels it reads one float past the last pixel, and ignores it.
void average_across(const float* sums, std::size_t channels, const std::vector<Footprint>& columns,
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

class Shrinker {
 public:
  Shrinker(const RawImage& image, PixelRect source, RawImage& target)
      : image_(image), source_(source), target_(target) {
    for (std::uint32_t x = 0; x < target.width(); ++x) columns_.emplace_back(x, source.width, target.width());
  }

  void copy_rows(std::uint32_t top, std::uint32_t bottom) const {
    for (std::uint32_t y = top; y < bottom; ++y) convert_row(y, target_.row(y));
  }

  void shrink_rows(std::uint32_t top, std::uint32_t bottom) const {
    const bool direct = image_.format() == PixelFormat::rgb8 || layout_of(image_) == premultiplied_rgba8;
    const std::size_t channels = direct ? bytes_per_pixel(image_.format()) : 4,
                      samples = channels * source_.width;
    std::vector<std::uint8_t> converted(direct ? 0 : samples);
    std::vector<float> sums(samples + 1), means(target_.stride());
    for (std::uint32_t y = top; y < bottom; ++y) {
      const Footprint rows(y, source_.height, target_.height());
      std::ranges::fill(sums, 0.0f);
      for (std::uint32_t row = rows.first; row <= rows.last; ++row) {
        if (!direct) convert_row(row, converted.data());
        add_row(direct ? source_row(row) : converted.data(), rows.weight_of(row), sums.data(), samples);
      }
      average_across(sums.data(), channels, columns_, means.data());
      round_row(means.data(), target_.row(y), means.size());
    }
  }

 private:
  const std::uint8_t* source_row(std::uint32_t y) const {
    return image_.row(source_.y + y) + source_.x * bytes_per_pixel(image_.format());
  }
  void convert_row(std::uint32_t y, std::uint8_t* into) const {
    convert_pixels(source_row(y), layout_of(image_), into, premultiplied_rgba8, source_.width);
  }

  const RawImage& image_;
  PixelRect source_;
  RawImage& target_;
  std::vector<Footprint> columns_;
};

}  // namespace

void shrink(const smalti_host& host, const RawImage& image, PixelRect source, RawImage& target) {
  constexpr std::uint64_t source_pixels_per_band = 1 << 17;
  const std::uint64_t area = std::uint64_t{1} * source.width * source.height, height = target.height();
  const auto bands = static_cast<std::uint32_t>(std::min(height, area / source_pixels_per_band + 1));
  const bool same_size = area == height * target.width();
  const Shrinker shrinker(image, source, target);
  sdk::parallel_for(host, bands, [&](std::uint32_t band, std::uint32_t) {
    const auto top = static_cast<std::uint32_t>(height * band / bands);
    const auto bottom = static_cast<std::uint32_t>(height * (band + 1) / bands);
    same_size ? shrinker.copy_rows(top, bottom) : shrinker.shrink_rows(top, bottom);
  });
}

}  // namespace smalti::detail
