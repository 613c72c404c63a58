#include "filters.hpp"

#include <smalti/sdk/blur.hpp>
#include <smalti/sdk/host.hpp>

#include <cmath>
#include <numeric>
#include <span>

namespace smalti::cpu {
namespace {

/// ceil(3 * sdk::min_box_blur_sigma)
constexpr int longest_reach = 6;
/// Three boxes of this width are the most whose sum fits 31 bits.
constexpr int widest_joint_box = 201;

std::array<std::int16_t, 2 * longest_reach + 1> gaussian_weights(float sigma, int reach) {
  std::array<float, 2 * longest_reach + 1> heights{};
  for (int i = -reach; i <= reach; ++i)
    heights[i + reach] = std::exp(static_cast<float>(-i * i) / (2 * sigma * sigma));
  const float scale = 32767 / std::accumulate(heights.begin(), heights.end(), 0.0F);
  std::array<std::int16_t, 2 * longest_reach + 1> weights{};
  std::ranges::transform(heights, weights.begin(), [scale](float height) {
    return static_cast<std::int16_t>(std::lround(height * scale));
  });
  return weights;
}

int mirrored(int index, int size) {
  const int folded = (index % (2 * size) + 2 * size) % (2 * size);
  return folded < size ? folded : 2 * size - 1 - folded;
}

void apply_table(const float* table, Rows<Pixel> pixels, Extent extent) {
  for (int y = 0; y < extent.height; ++y) {
    for (Pixel& pixel : std::span(pixels[y], static_cast<std::size_t>(extent.width))) {
      const auto old = std::bit_cast<smalti_color>(pixel);
      const float alpha = table[3 * 256 + old.a] * 255;
      const auto channel = [&](int index, int level) {
        const int straight = old.a == 0 ? 0 : std::min(255, (level * 255 + old.a / 2) / old.a);
        return static_cast<Level>(sdk::floor_pixel(table[index * 256 + straight] * alpha + 0.5F));
      };
      pixel = to_pixel({channel(0, old.r), channel(1, old.g), channel(2, old.b),
                        static_cast<Level>(sdk::floor_pixel(alpha + 0.5F))});
    }
  }
}

}  // namespace

void filter_pointwise(const Kernels& kernels, const smalti_frame& frame, const smalti_filter& filter,
                      Rows<Pixel> pixels, Extent extent) {
  const float* values = frame.filter_values + filter.values;
  if (filter.kind == SMALTI_FILTER_MATRIX) return kernels.apply_matrix(pixels, extent, values);
  apply_table(values, pixels, extent);
}

/// Calls `pass(to, extent, rows, x)` for strips of columns, and leaves the result in `sheet`.
template <class Pass>
void SurfaceFilter::run_pass(Sheet<Pixel>& sheet, int reach, int run_up, Edges edges, const Pass& pass) {
  const Extent extent = sheet.area();
  empty_row_.resize(std::max(empty_row_.size(), static_cast<std::size_t>(extent.width + overrun)));
  rows_.assign(static_cast<std::size_t>(run_up), empty_row_.data());
  for (int y = -reach; y < extent.height + reach; ++y) {
    const bool inside = y >= 0 && y < extent.height;
    rows_.push_back(inside                     ? sheet.rows()[y]
                    : edges == Edges::mirrored ? sheet.rows()[mirrored(y, extent.height)]
                                               : empty_row_.data());
  }
  spare_.cover(sheet.area());
  constexpr int strip = 512;
  sdk::parallel_for(host_, static_cast<std::uint32_t>((extent.width + strip - 1) / strip),
                    [&](std::uint32_t index, std::uint32_t) {
                      const int x = static_cast<int>(index) * strip;
                      pass(spare_.rows().from(x, 0), Extent(std::min(strip, extent.width - x), extent.height),
                           rows_.data() + run_up + reach, x);
                    });
  std::swap(sheet, spare_);
}

/// Crops the sheet, or pads it with transparency.
void SurfaceFilter::reframe(Sheet<Pixel>& sheet, const Rect& area) {
  const Rect kept = sdk::intersect(area, sheet.area());
  spare_.cover(area);
  kernels_.fill(spare_.rows(), area, 0);
  kernels_.copy(spare_.rows(kept), kept, sheet.rows(kept));
  std::swap(sheet, spare_);
}

void SurfaceFilter::blur_columns(Sheet<Pixel>& sheet, float sigma, Edges edges, bool alpha_only) {
  if (sigma < sdk::min_blur_sigma) return;
  if (sigma < sdk::min_box_blur_sigma) {
    const int reach = sdk::ceil_pixel(3 * sigma);
    const auto weights = gaussian_weights(sigma, reach);
    return run_pass(sheet, reach, 0, edges,
                    [&](auto... place) { kernels_.blur_by_weights(place..., weights.data(), reach); });
  }
  const auto by_boxes = [&](Boxes boxes) {
    boxes.alpha_only = alpha_only;
    run_pass(sheet, boxes.reach(), boxes.run_up(), edges,
             [&](auto... place) { kernels_.blur_by_boxes(place..., boxes); });
  };
  const int width = sdk::box_blur_width(sigma);
  if (width <= widest_joint_box) return by_boxes({width, width | 1});
  // What the first pass spreads past the edges, the second brings back, so it needs rows to spread into.
  const Rect area = sheet.area();
  if (edges == Edges::transparent) reframe(sheet, sdk::grown(area, 0, width / 2));
  by_boxes({width, 1});
  by_boxes({1, width | 1});
  reframe(sheet, area);
}

void SurfaceFilter::transpose(Sheet<Pixel>& sheet) {
  const Rect area = sheet.area();
  spare_.cover({area.top, area.left, area.bottom, area.right});
  kernels_.transpose(spare_.rows(), area, sheet.rows());
  std::swap(sheet, spare_);
}

void SurfaceFilter::blur(Sheet<Pixel>& sheet, smalti_point sigma, Edges edges, bool alpha_only) {
  blur_columns(sheet, sigma.y, edges, alpha_only);
  if (sigma.x <= 0) return;
  transpose(sheet);
  blur_columns(sheet, sigma.x, edges, alpha_only);
  transpose(sheet);
}

void SurfaceFilter::add_shadow(Sheet<Pixel>& surface, const smalti_filter& filter) {
  const Rect area = surface.area();
  shadow_.cover(area);
  kernels_.copy(shadow_.rows(), area, surface.rows());
  blur(shadow_, filter.sigma, Edges::transparent, true);

  spare_.cover(area);
  kernels_.fill(spare_.rows(), area, 0);
  const Rect cast = sdk::intersect(area, sdk::moved(area, filter.offset.x, filter.offset.y));
  if (!sdk::is_empty(cast)) {
    kernels_.silhouette(spare_.rows(cast), cast,
                        shadow_.rows(sdk::moved(cast, -filter.offset.x, -filter.offset.y)),
                        to_pixel(filter.color));
  }
  kernels_.blend_pixels(spare_.rows(), area, surface.rows(), {}, 255);
  std::swap(surface, spare_);
}

void SurfaceFilter::apply(const smalti_frame& frame, smalti_range filters, Edges edges,
                          Sheet<Pixel>& surface) {
  for (const smalti_filter& filter : std::span(frame.filters + filters.first, filters.count)) {
    switch (filter.kind) {
      case SMALTI_FILTER_BLUR: blur(surface, filter.sigma, edges, false); break;
      case SMALTI_FILTER_DROP_SHADOW: add_shadow(surface, filter); break;
      default: filter_pointwise(kernels_, frame, filter, surface.rows(), surface.area());
    }
  }
}

}  // namespace smalti::cpu
