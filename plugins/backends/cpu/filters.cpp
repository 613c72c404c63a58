#include "filters.hpp"

#include <smalti/sdk/blur.hpp>
#include <smalti/sdk/host.hpp>

#include <cmath>
#include <numeric>
#include <span>

namespace smalti::cpu {
namespace {

/// ceil(3 * sdk::min_box_blur_sigma)
constexpr int max_gaussian_radius = 6;
/// Up to this width, the sum of all three boxes, 255 * width^3, fits in 31 bits.
constexpr int max_single_pass_width = 201;

/// In Q15, from -radius to radius.
std::array<std::int16_t, 2 * max_gaussian_radius + 1> gaussian_weights(float sigma, int radius) {
  std::array<float, 2 * max_gaussian_radius + 1> samples{};
  for (int i = -radius; i <= radius; ++i)
    samples[i + radius] = std::exp(static_cast<float>(-i * i) / (2 * sigma * sigma));
  const float scale = 32767 / std::accumulate(samples.begin(), samples.end(), 0.0F);
  std::array<std::int16_t, 2 * max_gaussian_radius + 1> weights{};
  std::ranges::transform(samples, weights.begin(), [scale](float height) {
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
      const auto channel = [&](int index, int value) {
        const int straight = old.a == 0 ? 0 : std::min(255, (value * 255 + old.a / 2) / old.a);
        return static_cast<std::uint8_t>(sdk::floor_pixel(table[index * 256 + straight] * alpha + 0.5F));
      };
      pixel = to_pixel({channel(0, old.r), channel(1, old.g), channel(2, old.b),
                        static_cast<std::uint8_t>(sdk::floor_pixel(alpha + 0.5F))});
    }
  }
}

/// Calls `visit(band)` for runs of the area's rows, and polls the deadline between them.
template <class Visit>
void for_each_band(const smalti_host& host, const Rect& area, const Visit& visit) {
  constexpr int band_height = 128;
  for (int top = area.top; top < area.bottom; top += band_height) {
    sdk::poll_deadline(host);
    visit(Rect{area.left, top, area.right, std::min(top + band_height, area.bottom)});
  }
}

}  // namespace

void filter_pointwise(const Kernels& kernels, const smalti_frame& frame, const smalti_filter& filter,
                      Rows<Pixel> pixels, Extent extent) {
  const float* values = frame.filter_values + filter.values;
  if (filter.kind == SMALTI_FILTER_MATRIX) return kernels.apply_matrix(pixels, extent, values);
  apply_table(values, pixels, extent);
}

/// Calls `pass(to, extent, rows, x)` for strips of columns, and leaves the result in `pixmap`.
template <class Pass>
void SurfaceFilter::run_pass(Pixmap<Pixel>& pixmap, int radius, int warm_up, EdgeMode edges,
                             const Pass& pass) {
  const Extent extent = pixmap.area();
  empty_row_.resize(std::max(empty_row_.size(), static_cast<std::size_t>(extent.width + simd_padding)));
  rows_.assign(static_cast<std::size_t>(warm_up), empty_row_.data());
  for (int y = -radius; y < extent.height + radius; ++y) {
    const bool inside = y >= 0 && y < extent.height;
    rows_.push_back(inside                        ? pixmap.rows()[y]
                    : edges == EdgeMode::mirrored ? pixmap.rows()[mirrored(y, extent.height)]
                                                  : empty_row_.data());
  }
  scratch_.reset(pixmap.area());
  constexpr int strip = 512;
  sdk::parallel_for(host_, static_cast<std::uint32_t>((extent.width + strip - 1) / strip),
                    [&](std::uint32_t index, std::uint32_t) {
                      const int x = static_cast<int>(index) * strip;
                      pass(scratch_.rows().from(x, 0),
                           Extent(std::min(strip, extent.width - x), extent.height),
                           rows_.data() + warm_up + radius, x);
                    });
  std::swap(pixmap, scratch_);
}

/// Crops the pixmap to `area`, or pads it with transparency.
void SurfaceFilter::crop_or_pad(Pixmap<Pixel>& pixmap, const Rect& area) {
  const Rect kept = sdk::intersect(area, pixmap.area());
  scratch_.reset(area);
  for_each_band(host_, area, [&](const Rect& band) { kernels_.fill(scratch_.rows(band), band, 0); });
  for_each_band(host_, kept,
                [&](const Rect& band) { kernels_.copy(scratch_.rows(band), band, pixmap.rows(band)); });
  std::swap(pixmap, scratch_);
}

void SurfaceFilter::blur_columns(Pixmap<Pixel>& pixmap, float sigma, EdgeMode edges, bool alpha_only) {
  if (sigma < sdk::min_blur_sigma) return;
  if (sigma < sdk::min_box_blur_sigma) {
    const int radius = sdk::ceil_pixel(3 * sigma);
    const auto weights = gaussian_weights(sigma, radius);
    return run_pass(pixmap, radius, 0, edges,
                    [&](auto... arguments) { kernels_.convolve(arguments..., weights.data(), radius); });
  }
  const auto box_pass = [&](BoxBlur boxes) {
    boxes.alpha_only = alpha_only;
    run_pass(pixmap, boxes.radius(), boxes.warm_up(), edges,
             [&](auto... arguments) { kernels_.box_blur(arguments..., boxes); });
  };
  const int width = sdk::box_blur_width(sigma);
  if (width <= max_single_pass_width) return box_pass({width, width | 1});
  // The first pass spreads colour past the edges and the second gathers it back, so it needs rows to spread
  // into.
  const Rect area = pixmap.area();
  if (edges == EdgeMode::transparent) crop_or_pad(pixmap, sdk::grown(area, 0, width / 2));
  box_pass({width, 1});
  box_pass({1, width | 1});
  crop_or_pad(pixmap, area);
}

void SurfaceFilter::transpose(Pixmap<Pixel>& pixmap) {
  const Rect area = pixmap.area();
  scratch_.reset({area.top, area.left, area.bottom, area.right});
  for_each_band(host_, scratch_.area(), [&](const Rect& band) {
    const Rect columns{band.top, band.left, band.bottom, band.right};
    kernels_.transpose(scratch_.rows(band), columns, pixmap.rows(columns));
  });
  std::swap(pixmap, scratch_);
}

void SurfaceFilter::blur(Pixmap<Pixel>& pixmap, smalti_point sigma, EdgeMode edges, bool alpha_only) {
  blur_columns(pixmap, sigma.y, edges, alpha_only);
  if (sigma.x <= 0) return;
  transpose(pixmap);
  blur_columns(pixmap, sigma.x, edges, alpha_only);
  transpose(pixmap);
}

void SurfaceFilter::drop_shadow(Pixmap<Pixel>& surface, const smalti_filter& filter) {
  const Rect area = surface.area();
  shadow_.reset(area);
  for_each_band(host_, area,
                [&](const Rect& band) { kernels_.copy(shadow_.rows(band), band, surface.rows(band)); });
  blur(shadow_, filter.sigma, EdgeMode::transparent, true);

  scratch_.reset(area);
  for_each_band(host_, area, [&](const Rect& band) {
    kernels_.fill(scratch_.rows(band), band, 0);
    const Rect shadow = sdk::intersect(band, sdk::moved(area, filter.offset.x, filter.offset.y));
    if (!sdk::is_empty(shadow)) {
      kernels_.source_in(scratch_.rows(shadow), shadow,
                         shadow_.rows(sdk::moved(shadow, -filter.offset.x, -filter.offset.y)),
                         to_pixel(filter.color));
    }
    kernels_.blend_pixels(scratch_.rows(band), band, surface.rows(band), {}, 255);
  });
  std::swap(surface, scratch_);
}

void SurfaceFilter::apply(const smalti_frame& frame, smalti_range filters, EdgeMode edges,
                          Pixmap<Pixel>& surface) {
  for (const smalti_filter& filter : std::span(frame.filters + filters.first, filters.count)) {
    switch (filter.kind) {
      case SMALTI_FILTER_BLUR: blur(surface, filter.sigma, edges, false); break;
      case SMALTI_FILTER_DROP_SHADOW: drop_shadow(surface, filter); break;
      default:
        for_each_band(host_, surface.area(), [&](const Rect& band) {
          filter_pointwise(kernels_, frame, filter, surface.rows(band), band);
        });
    }
  }
}

}  // namespace smalti::cpu
