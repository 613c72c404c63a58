#include "blitter.hpp"

#include <optional>
#include <span>

#include "ramp.hpp"

namespace smalti::cpu {
namespace {

/// The image's own pixels, if the sampler is a whole-pixel translation that stays inside it.
std::optional<Rows<const Pixel>> unsampled(const Sampler& sampler, const Rect& area) {
  const auto& m = sampler.matrix;
  const int x = sdk::floor_pixel(m[2]), y = sdk::floor_pixel(m[5]);
  const Rect source = sdk::moved(area, x, y);
  const bool is_translation =
      m == std::array<float, 9>{1, 0, static_cast<float>(x), 0, 1, static_cast<float>(y), 0, 0, 1};
  if (!is_translation || !sdk::encloses({0, 0, sampler.width, sampler.height}, source)) return std::nullopt;
  return sampler.pixels.from(source.left, source.top);
}

Sampler sampler_for(const smalti_image& image) {
  const smalti_affine& m = image.tiling.to_tile;
  const smalti_bitmap& bitmap = image.bitmap;
  return {.pixels = {reinterpret_cast<const Pixel*>(bitmap.pixels), bitmap.width},
          .width = static_cast<int>(bitmap.width),
          .height = static_cast<int>(bitmap.height),
          .matrix = {m.a, m.c, m.e, m.b, m.d, m.f, 0, 0, 1},
          .period = image.tiling.period,
          .nearest = image.sampling == SMALTI_SAMPLING_NEAREST};
}

/// Whether the tint scales every channel alike.
bool is_opacity(smalti_color tint) {
  return tint.r == tint.a && tint.g == tint.a && tint.b == tint.a;
}

/// Whether source-over reduces to a copy.
bool replaces(const Canvas& canvas, const Patch& patch, smalti_color tint, bool opaque) {
  return opaque && patch.coverage.full() && canvas.mode == SMALTI_BLEND_NORMAL &&
         to_pixel(tint) == 0xffffffff;
}

}  // namespace

bool is_opaque(const smalti_frame& frame, const smalti_figure& figure) {
  if (figure.color.a != 255) return false;
  if (figure.paint_kind == SMALTI_PAINT_IMAGE) {
    const smalti_image& image = frame.images[figure.paint];
    return image.bitmap.opaque != 0 && !has_gaps(image.tiling);
  }
  if (figure.paint_kind == SMALTI_PAINT_GRADIENT) {
    const smalti_gradient& gradient = frame.gradients[figure.paint];
    const std::span stops(frame.stops + gradient.stops.first, gradient.stops.count);
    return !has_gaps(gradient.tiling) &&
           std::ranges::all_of(stops, [](const auto& stop) { return stop.a == 1; });
  }
  return figure.paint_kind == SMALTI_PAINT_COLOR;
}

void Blitter::paint(const Canvas& canvas, const Patch& patch, smalti_color color) {
  const auto& [rect, coverage] = patch;
  const Rows<Pixel> to = canvas.pixels.rows(rect);
  if (canvas.mode != SMALTI_BLEND_NORMAL) {
    const Rows<Pixel> row{shaded_.rows().data, 0};
    kernels_.fill(row, {sdk::width(rect), 1}, to_pixel(color));
    kernels_.blend_by_mode(to, rect, row, coverage, 255, canvas.mode);
  } else if (coverage.mask.data != nullptr) {
    kernels_.blend_color_masked(to, rect, to_pixel(color), coverage.mask);
  } else if (const Pixel covered = to_pixel(color, coverage.constant); covered != 0) {
    (covered >> 24 == 255 ? kernels_.fill : kernels_.blend_color)(to, rect, covered);
  }
}

void Blitter::paint(const Canvas& canvas, const Patch& patch, Rows<const Pixel> pixels, smalti_color tint,
                    bool opaque) {
  const auto& [rect, coverage] = patch;
  const Rows<Pixel> to = canvas.pixels.rows(rect);
  if (replaces(canvas, patch, tint, opaque)) return kernels_.copy(to, rect, pixels);
  Coverage opacity = tint.a;
  if (!is_opacity(tint)) {
    kernels_.modulate(shaded_.rows(rect), rect, pixels, to_pixel(tint));
    pixels = shaded_.rows(rect);
    opacity = 255;
  }
  if (canvas.mode == SMALTI_BLEND_NORMAL) return kernels_.blend_pixels(to, rect, pixels, coverage, opacity);
  kernels_.blend_by_mode(to, rect, pixels, coverage, opacity, canvas.mode);
}

template <class Shade>
void Blitter::paint_shaded(const Canvas& canvas, const Patch& patch, smalti_color tint, bool opaque,
                           const Shade& shade) {
  if (replaces(canvas, patch, tint, opaque)) return shade(canvas.pixels.rows(patch.rect));
  shade(shaded_.rows(patch.rect));
  paint(canvas, patch, shaded_.rows(patch.rect), tint);
}

void Blitter::paint(const Canvas& canvas, const Patch& patch, const Sampler& sampler,
                    smalti_pixel_point origin, smalti_color tint, bool opaque) {
  const Rect area = sdk::moved(patch.rect, -origin.x, -origin.y);
  if (const auto pixels = unsampled(sampler, area)) return paint(canvas, patch, *pixels, tint, opaque);
  paint_shaded(canvas, patch, tint, opaque, [&](Rows<Pixel> to) { kernels_.shade_image(to, area, sampler); });
}

void Blitter::paint_gradient(const Canvas& canvas, const Patch& patch, const smalti_frame& frame,
                             const smalti_figure& figure) {
  const smalti_gradient& gradient = frame.gradients[figure.paint];
  const Ramp ramp = ramp_for(frame, gradient, cache_);
  const Rect area = sdk::moved(patch.rect, -figure.origin.x, -figure.origin.y);
  const bool opaque = is_opaque(frame, figure);
  if (canvas.mode == SMALTI_BLEND_NORMAL && is_opacity(figure.color) &&
      !replaces(canvas, patch, figure.color, opaque)) {
    return kernels_.blend_gradient(canvas.pixels.rows(patch.rect), area, gradient, ramp, patch.coverage,
                                   figure.color.a);
  }
  paint_shaded(canvas, patch, figure.color, opaque,
               [&](Rows<Pixel> to) { kernels_.shade_gradient(to, area, gradient, ramp); });
}

void Blitter::paint(const Canvas& canvas, const Patch& patch, const smalti_frame& frame,
                    const smalti_figure& figure) {
  switch (figure.paint_kind) {
    case SMALTI_PAINT_GRADIENT: return paint_gradient(canvas, patch, frame, figure);
    case SMALTI_PAINT_IMAGE:
      return paint(canvas, patch, sampler_for(frame.images[figure.paint]), figure.origin, figure.color,
                   is_opaque(frame, figure));
    default: return paint(canvas, patch, figure.color);
  }
}

}  // namespace smalti::cpu
