// Colours are gathered into bins. The group of bins with the most squared error is split until the palette is
// full, and a few rounds of k-means then settle it.
#include "gif/palette.hpp"

#include <cmath>
#include <unordered_map>

namespace smalti::codecs {
namespace {

using Color = std::array<double, 3>;

/// Some pixels, by their number and the sum of their colours.
struct Bin {
  double count = 0;
  Color sum{};
  uint8_t index = 0;

  void add(const Bin& other) {
    count += other.count;
    for (int c = 0; c < 3; ++c) sum[c] += other.sum[c];
  }
  Color mean() const { return {sum[0] / count, sum[1] / count, sum[2] / count}; }
};

struct Group {
  std::span<Bin*> bins;
  Color mean, error{};

  explicit Group(std::span<Bin*> members) : bins(members) {
    Bin all;
    for (const Bin* bin : bins) all.add(*bin);
    mean = all.mean();
    for (const Bin* bin : bins)
      for (int c = 0; c < 3; ++c)
        error[c] += bin->count * (bin->mean()[c] - mean[c]) * (bin->mean()[c] - mean[c]);
  }
  double total_error() const { return bins.size() > 1 ? error[0] + error[1] + error[2] : -1; }
};

std::vector<Color> split_into(std::vector<Bin*> bins, size_t most) {
  std::vector<Group> groups{Group(bins)};
  while (groups.size() < std::min(most, bins.size())) {
    Group& worst = *std::ranges::max_element(groups, {}, &Group::total_error);
    const auto axis = std::ranges::max_element(worst.error) - worst.error.begin();
    const auto upper = std::ranges::partition(
        worst.bins, [&](const Bin* bin) { return bin->mean()[axis] < worst.mean[axis]; });
    const std::span<Bin*> all = worst.bins;
    const size_t cut = std::clamp<size_t>(all.size() - upper.size(), 1, all.size() - 1);
    worst = Group(all.first(cut));
    groups.emplace_back(all.subspan(cut));
  }
  std::vector<Color> palette(groups.size());
  std::ranges::transform(groups, palette.begin(), &Group::mean);
  return palette;
}

/// Gives each bin its nearest colour, then moves each colour to the middle of its bins.
void settle(const std::vector<Bin*>& bins, std::vector<Color>& palette) {
  std::vector<Bin> members(palette.size());
  for (Bin* bin : bins) {
    const Color own = bin->mean();
    double nearest = 1e9;
    for (size_t i = 0; i < palette.size(); ++i) {
      const double r = palette[i][0] - own[0], g = palette[i][1] - own[1], b = palette[i][2] - own[2];
      if (const double distance = r * r + g * g + b * b; distance < nearest) {
        nearest = distance;
        bin->index = static_cast<uint8_t>(i);
      }
    }
    members[bin->index].add(*bin);
  }
  for (size_t i = 0; i < palette.size(); ++i)
    if (members[i].count > 0) palette[i] = members[i].mean();
}

template <class Visit>
void for_each_pixel(const smalti_pixels& pixels, const Visit& visit) {
  for (uint32_t y = 0; y < pixels.height; ++y)
    for (size_t x = 0; x < pixels.width; ++x) visit(sdk::row(pixels, y) + x * 4);
}

bool is_visible(const uint8_t* pixel) {
  return pixel[3] >= 128;
}

/// Bins that each hold one colour, until there are too many; then low bits are dropped to merge them.
class Histogram {
 public:
  void add(const uint8_t* pixel) {
    bins_[key_of(pixel)].add({1, {1.0 * pixel[0], 1.0 * pixel[1], 1.0 * pixel[2]}});
    if (bins_.size() <= 1 << 16) return;
    mask_ &= mask_ << 1 & 0xfefefe;
    std::unordered_map<uint32_t, Bin> merged;
    for (const auto& [key, bin] : bins_) merged[key & mask_].add(bin);
    bins_ = std::move(merged);
  }
  const Bin& bin_of(const uint8_t* pixel) const { return bins_.at(key_of(pixel)); }
  std::vector<Bin*> bins() {
    std::vector<Bin*> all;
    all.reserve(bins_.size());
    for (auto& [key, bin] : bins_) all.push_back(&bin);
    return all;
  }

 private:
  uint32_t key_of(const uint8_t* pixel) const { return big_endian({pixel, 3}) & mask_; }

  std::unordered_map<uint32_t, Bin> bins_;
  uint32_t mask_ = 0xffffff;
};

}  // namespace

IndexedImage index_colors(const smalti_pixels& pixels) {
  Histogram histogram;
  bool has_holes = false;
  for_each_pixel(pixels, [&](const uint8_t* pixel) {
    if (is_visible(pixel))
      histogram.add(pixel);
    else
      has_holes = true;
  });

  IndexedImage image;
  if (const std::vector<Bin*> bins = histogram.bins(); !bins.empty()) {
    std::vector<Color> palette = split_into(bins, has_holes ? 255 : 256);
    for (int round = 0; round < 3; ++round) settle(bins, palette);
    const auto nearest = [](double level) { return static_cast<uint8_t>(std::lround(level)); };
    for (const Color& color : palette)
      image.colors.push_back({nearest(color[0]), nearest(color[1]), nearest(color[2])});
  }
  if (has_holes) {
    image.transparent = static_cast<int>(image.colors.size());
    image.colors.emplace_back();
  }
  image.indices.reserve(size_t{pixels.width} * pixels.height);
  for_each_pixel(pixels, [&](const uint8_t* pixel) {
    image.indices.push_back(is_visible(pixel) ? histogram.bin_of(pixel).index
                                              : static_cast<uint8_t>(image.transparent));
  });
  return image;
}

}  // namespace smalti::codecs
