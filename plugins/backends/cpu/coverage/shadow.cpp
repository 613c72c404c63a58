// A box is cut into level slices. The blur of one slice is a product of two error functions, and the slices
// within reach of a row are summed.
#include "coverage/shadow.hpp"

#include <cmath>
#include <numbers>

namespace smalti::cpu {
namespace {

/// The share of a Gaussian that lies below a point, for one that is cut off 3 sigma from its centre.
class CumulativeGaussian {
 public:
  explicit CumulativeGaussian(float sigma) : steps_per_pixel_(steps / (6 * sigma)) {
    const double inside = std::erf(3 / std::numbers::sqrt2);
    for (int i = 0; i <= steps + 1; ++i) {
      const double sigmas = std::min(6.0 * i / steps - 3, 3.0);
      table_[i] = static_cast<float>(0.5 + std::erf(sigmas / std::numbers::sqrt2) / (2 * inside));
    }
  }

  float operator()(float distance) const {
    const float place = std::clamp(distance * steps_per_pixel_ + steps / 2.0F, 0.0F, float{steps});
    const int i = static_cast<int>(place);
    return table_[i] + (table_[i + 1] - table_[i]) * (place - static_cast<float>(i));
  }

 private:
  static constexpr int steps = 96;
  float steps_per_pixel_;
  std::array<float, steps + 2> table_{};
};

/// How far a corner's curve is from its upright side, at a distance from its level side.
float corner_inset(smalti_point radius, float distance) {
  if (distance >= radius.y) return 0;
  const float rise = 1 - std::max(distance, 0.0F) / radius.y;
  return radius.x * (1 - std::sqrt(1 - rise * rise));
}

struct Slice {
  float left, right, weight;
};

/// Those that row `y` sees. Neighbours with the same edges are joined, which makes straight sides cheap.
void slice(const smalti_box& box, float y, float sigma, const CumulativeGaussian& below,
           std::vector<Slice>& slices) {
  constexpr int count = 24;
  const auto& [rect, radii] = box;
  const float top = std::max(rect.top, y - 3 * sigma), bottom = std::min(rect.bottom, y + 3 * sigma);
  const float height = (bottom - top) / count;
  slices.clear();
  for (int i = 0; height > 0 && i < count; ++i) {
    const float start = top + height * static_cast<float>(i), from_top = start + height / 2 - rect.top;
    const float from_bottom = rect.bottom - rect.top - from_top;
    const Slice next{
        rect.left + std::max(corner_inset(radii[0], from_top), corner_inset(radii[3], from_bottom)),
        rect.right - std::max(corner_inset(radii[1], from_top), corner_inset(radii[2], from_bottom)),
        below(start + height - y) - below(start - y)};
    if (!slices.empty() && slices.back().left == next.left && slices.back().right == next.right) {
      slices.back().weight += next.weight;
    } else if (next.left < next.right) {
      slices.push_back(next);
    }
  }
}

}  // namespace

void blur_box(const smalti_box& box, float sigma, Rows<Level> to, Extent extent) {
  const CumulativeGaussian below(sigma);
  std::vector<Slice> slices;
  // The change in coverage from each pixel to the next, so that an edge costs only the pixels within reach.
  std::vector<float> changes(static_cast<std::size_t>(extent.width));
  const auto add_edge = [&](float at, float weight) {
    const int first = std::clamp(sdk::floor_pixel(at - 3 * sigma), 0, extent.width);
    const int end = std::min(sdk::ceil_pixel(at + 3 * sigma) + 1, extent.width);
    float before = 0;
    for (int x = first; x < end; ++x) {
      const float share = below(static_cast<float>(x) + 0.5F - at);
      changes[x] += (share - before) * weight;
      before = share;
    }
  };
  for (int y = 0; y < extent.height; ++y) {
    slice(box, static_cast<float>(y) + 0.5F, sigma, below, slices);
    std::ranges::fill(changes, 0.0F);
    for (const Slice& s : slices) {
      add_edge(s.left, s.weight);
      add_edge(s.right, -s.weight);
    }
    float coverage = 0;
    for (int x = 0; x < extent.width; ++x) {
      coverage += changes[x];
      to[y][x] = static_cast<Level>(std::clamp(sdk::floor_pixel(coverage * 255 + 0.5F), 0, 255));
    }
  }
}

}  // namespace smalti::cpu
