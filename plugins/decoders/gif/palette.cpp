// Colour quantisation by variance splitting, a variant of median cut, refined by k-means.
//
// 1. Build a histogram of the visible pixels' colours.
// 2. Start with one cluster. Split the cluster that has the largest squared error, at its mean along the
//    channel of greatest variance, until the palette is full.
// 3. Run three k-means iterations over the histogram's bins.
//
// An image with few enough colours ends with one bin in each cluster, so it is exact. There is no dithering,
// which keeps flat areas flat and compressible, and bands smooth gradients.
#include "gif/palette.hpp"

#include <smalti/sdk/host.hpp>

#include <cmath>
#include <unordered_map>

namespace smalti::codecs {
namespace {

using Color = std::array<double, 3>;

/// A histogram bin: a pixel count and the sum of those pixels' colours.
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

struct Cluster {
  std::span<Bin*> bins;
  Color mean, error{};

  explicit Cluster(std::span<Bin*> members) : bins(members) {
    Bin all;
    for (const Bin* bin : bins) all.add(*bin);
    mean = all.mean();
    for (const Bin* bin : bins)
      for (int c = 0; c < 3; ++c)
        error[c] += bin->count * (bin->mean()[c] - mean[c]) * (bin->mean()[c] - mean[c]);
  }
  double total_error() const { return bins.size() > 1 ? error[0] + error[1] + error[2] : -1; }
};

std::vector<Color> split_by_variance(std::vector<Bin*> bins, size_t most) {
  std::vector<Cluster> groups{Cluster(bins)};
  while (groups.size() < std::min(most, bins.size())) {
    Cluster& worst = *std::ranges::max_element(groups, {}, &Cluster::total_error);
    const auto axis = std::ranges::max_element(worst.error) - worst.error.begin();
    const auto upper = std::ranges::partition(
        worst.bins, [&](const Bin* bin) { return bin->mean()[axis] < worst.mean[axis]; });
    const std::span<Bin*> all = worst.bins;
    const size_t cut = std::clamp<size_t>(all.size() - upper.size(), 1, all.size() - 1);
    worst = Cluster(all.first(cut));
    groups.emplace_back(all.subspan(cut));
  }
  std::vector<Color> palette(groups.size());
  std::ranges::transform(groups, palette.begin(), &Cluster::mean);
  return palette;
}

/// One k-means (Lloyd) iteration: assigns each bin to its nearest colour, then moves each colour to its bins'
/// centroid.
void kmeans_step(const std::vector<Bin*>& bins, std::vector<Color>& palette) {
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
void for_each_pixel(const smalti_host& host, const smalti_pixels& pixels, const Visit& visit) {
  for (uint32_t y = 0; y < pixels.height; ++y) {
    sdk::poll_deadline(host);
    for (size_t x = 0; x < pixels.width; ++x) visit(sdk::row(pixels, y) + x * 4);
  }
}

bool is_visible(const uint8_t* pixel) {
  return pixel[3] >= 128;
}

/// A colour histogram. It is exact until it has 2^16 bins, and then merges bins by dropping low bits.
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

IndexedImage index_colors(const smalti_host& host, const smalti_pixels& pixels) {
  Histogram histogram;
  bool has_transparency = false;
  for_each_pixel(host, pixels, [&](const uint8_t* pixel) {
    if (is_visible(pixel))
      histogram.add(pixel);
    else
      has_transparency = true;
  });

  IndexedImage image;
  if (const std::vector<Bin*> bins = histogram.bins(); !bins.empty()) {
    std::vector<Color> palette = split_by_variance(bins, has_transparency ? 255 : 256);
    for (int round = 0; round < 3; ++round) {
      sdk::poll_deadline(host);
      kmeans_step(bins, palette);
    }
    const auto nearest = [](double level) { return static_cast<uint8_t>(std::lround(level)); };
    for (const Color& color : palette)
      image.colors.push_back({nearest(color[0]), nearest(color[1]), nearest(color[2])});
  }
  if (has_transparency) {
    image.transparent = static_cast<int>(image.colors.size());
    image.colors.emplace_back();
  }
  image.indices.reserve(size_t{pixels.width} * pixels.height);
  for_each_pixel(host, pixels, [&](const uint8_t* pixel) {
    image.indices.push_back(is_visible(pixel) ? histogram.bin_of(pixel).index
                                              : static_cast<uint8_t>(image.transparent));
  });
  return image;
}

}  // namespace smalti::codecs
