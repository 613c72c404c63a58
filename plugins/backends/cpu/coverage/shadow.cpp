// The analytic box shadow: a rounded box under a Gaussian blur, with no convolution.
//
// A Gaussian is separable, so the blur of a plain rectangle is a product of two differences of its cumulative
// distribution F:
//
//     coverage(x, y) = (F(x - left) - F(x - right)) * (F(y - top) - F(y - bottom))
//
// A rounded box has no closed form. For each row, the part of the box within 3 sigma is cut into 24
// horizontal slices, each taken as a rectangle, and their blurs are summed. This is exact in x and
// numerical in y, with slices a quarter of a sigma tall at most. The GL shader uses the same 24.
//
// F is cut off at 3 sigma and scaled back to a total of 1, so that a shadow ends at its bounds. It is a table
// of 96 linear steps, whose error is about a thirtieth of an 8-bit step. The code is scalar, because the
// result is a cached nine-patch mask.
#include "coverage/shadow.hpp"

#include <cmath>
#include <numbers>

namespace smalti::cpu {
namespace {

/// F(distance): the cumulative distribution of a Gaussian that is cut off at 3 sigma.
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
    const float position = std::clamp(distance * steps_per_pixel_ + steps / 2.0F, 0.0F, float{steps});
    const int i = static_cast<int>(position);
    return table_[i] + (table_[i + 1] - table_[i]) * (position - static_cast<float>(i));
  }

 private:
  static constexpr int steps = 96;
  float steps_per_pixel_;
  std::array<float, steps + 2> table_{};
};

/// The horizontal inset of an elliptical corner, at `distance` from the box's top or bottom: rx * (1 - sqrt(1
/// - (1 - distance / ry)^2)).
float corner_inset(smalti_point radius, float distance) {
  if (distance >= radius.y) return 0;
  const float rise = 1 - std::max(distance, 0.0F) / radius.y;
  return radius.x * (1 - std::sqrt(1 - rise * rise));
}

struct Slice {
  float left, right, weight;
};

/// The slices within 3 sigma of row `y`. Neighbours with the same edges are merged, so straight sides are
/// cheap.
void slice(const smalti_box& box, float y, float sigma, const CumulativeGaussian& cdf,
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
        cdf(start + height - y) - cdf(start - y)};
    if (!slices.empty() && slices.back().left == next.left && slices.back().right == next.right) {
      slices.back().weight += next.weight;
    } else if (next.left < next.right) {
      slices.push_back(next);
    }
  }
}

}  // namespace

void blur_box(const smalti_box& box, float sigma, Rows<Coverage> to, Extent extent,
              const FrameDeadline& deadline) {
  const CumulativeGaussian cdf(sigma);
  std::vector<Slice> slices;
  // coverage[x] - coverage[x - 1], so that an edge costs only the pixels within 3 sigma of it.
  std::vector<float> deltas(static_cast<std::size_t>(extent.width));
  const auto add_edge = [&](float at, float weight) {
    const int first = std::clamp(sdk::floor_pixel(at - 3 * sigma), 0, extent.width);
    const int end = std::min(sdk::ceil_pixel(at + 3 * sigma) + 1, extent.width);
    float before = 0;
    for (int x = first; x < end; ++x) {
      const float fraction = cdf(static_cast<float>(x) + 0.5F - at);
      deltas[x] += (fraction - before) * weight;
      before = fraction;
    }
  };
  for (int y = 0; y < extent.height; ++y) {
    deadline.poll();
    slice(box, static_cast<float>(y) + 0.5F, sigma, cdf, slices);
    std::ranges::fill(deltas, 0.0F);
    for (const Slice& s : slices) {
      add_edge(s.left, s.weight);
      add_edge(s.right, -s.weight);
    }
    float coverage = 0;
    for (int x = 0; x < extent.width; ++x) {
      coverage += deltas[x];
      to[y][x] = static_cast<Coverage>(std::clamp(sdk::floor_pixel(coverage * 255 + 0.5F), 0, 255));
    }
  }
}

}  // namespace smalti::cpu
