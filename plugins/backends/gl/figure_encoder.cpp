#include "figure_encoder.hpp"

#include <smalti/sdk/clips.hpp>

namespace smalti::gl {
namespace {

Rect clip_interior(const smalti_frame& frame, const smalti_figure& clip, const Rect& area) {
  return sdk::is_opaque_shape(clip) ? sdk::solid_part(frame, clip, area) : Rect{};
}

}  // namespace

Rect unclipped_part(const smalti_frame& frame, smalti_range clips, Rect area) {
  for (const smalti_figure& clip : std::span(frame.clips + clips.first, clips.count))
    area = clip_interior(frame, clip, area);
  return area;
}

std::optional<Figure> FigureEncoder::figure(const smalti_frame& frame, const smalti_figure& figure,
                                            const Canvas& canvas, const Rect& area) {
  Figure result{.origin = canvas.to_surface(figure.origin),
                .flags = static_cast<std::uint8_t>(figure.flags),
                .color = figure.color};
  if (figure.paint_kind == SMALTI_PAINT_GRADIENT) {
    result.paint_kind = Paint::gradient;
    result.paint = gradient(frame, frame.gradients[figure.paint]);
  } else if (figure.paint_kind == SMALTI_PAINT_IMAGE) {
    const smalti_image& source = frame.images[figure.paint];
    result.paint_kind = Paint::image;
    result.paint = image(atlas_.image(source.bitmap), source.tiling, source.sampling);
  }
  if (sdk::solid_part(frame, figure, area) == area) return result;
  return with_shape(result, frame, figure, sdk::moved(area, -figure.origin.x, -figure.origin.y));
}

std::optional<Clips> FigureEncoder::clips(const smalti_frame& frame, smalti_range clips, const Canvas& canvas,
                                          const Rect& area) {
  clips_.clear();
  bool joined = false;
  for (const smalti_figure& clip : std::span(frame.clips + clips.first, clips.count)) {
    if (!std::exchange(joined, sdk::joins_next(clip)) && clip_interior(frame, clip, area) == area) continue;
    const std::optional<Figure> encoded = figure(frame, clip, canvas, area);
    if (!encoded) return std::nullopt;
    clips_.push_back(*encoded);
  }
  if (clips_.empty()) return Clips{};
  Clips result{batch_.records.add(static_cast<std::int32_t>(clips_.size())), clipping};
  for (const Figure& clip : clips_) {
    const auto words = std::bit_cast<std::array<std::int32_t, 6>>(clip);
    batch_.records.add(words[0], words[1], words[2], words[3], words[4], words[5]);
    result.features |= clip.features();
  }
  return result;
}

std::optional<Figure> FigureEncoder::with_shape(Figure result, const smalti_frame& frame,
                                                const smalti_figure& figure, const Rect& window) {
  const smalti_affine transform = sdk::transform_of(frame, figure);
  const bool is_ring = figure.shape_kind == SMALTI_SHAPE_RING;
  if (figure.shape_kind == SMALTI_SHAPE_SHADOW) {
    result.shape_kind = Shape::shadow;
    result.shape = shadow(frame.shadows[figure.shape], transform);
  } else if (figure.shape_kind == SMALTI_SHAPE_PATH) {
    const smalti_path& path = frame.paths[figure.shape];
    std::optional<Figure> filled = with_outline(result, path.outline, transform, window, path_tolerance);
    if (filled && path.fill_rule == SMALTI_FILL_EVEN_ODD) filled->shape_kind = Shape::even_odd_mask;
    return filled;
  } else if (figure.shape_kind == SMALTI_SHAPE_BOX || is_ring) {
    if (figure.transform != SMALTI_NONE) {
      outline_.clear();
      outline_.box(frame.boxes[figure.shape]);
      if (is_ring) outline_.box(frame.boxes[figure.shape + 1], false);
      return with_outline(result, outline_.view(), transform, window, box_tolerance);
    }
    result.shape_kind = is_ring ? Shape::ring : Shape::box;
    result.shape = box(frame.boxes[figure.shape]);
    if (is_ring) box(frame.boxes[figure.shape + 1]);
  }
  return result;
}

std::optional<Figure> FigureEncoder::with_outline(Figure figure, const smalti_outline& outline,
                                                  const smalti_affine& transform, const Rect& window,
                                                  float tolerance) {
  const std::optional<Mask> mask = batch_.masks.add(outline, transform, window, tolerance);
  if (!mask) return std::nullopt;
  const auto& [r, shift] = *mask;
  figure.shape_kind = Shape::nonzero_mask;
  figure.shape = batch_.records.add(r.left, r.top, r.right, r.bottom, shift.x, shift.y);
  return figure;
}

std::int32_t FigureEncoder::box(const smalti_box& box) {
  const auto& [r, radii] = box;
  return batch_.records.add(r.left, r.top, r.right, r.bottom, radii[0].x, radii[1].x, radii[2].x, radii[3].x,
                            radii[0].y, radii[1].y, radii[2].y, radii[3].y);
}

std::int32_t FigureEncoder::shadow(const smalti_shadow& shadow, const smalti_affine& transform) {
  const std::int32_t address = box(shadow.box);
  const auto [a, b, c, d, e, f] = sdk::scaled_inverse(transform, 1);
  batch_.records.add(a, b, c, d, e, f, shadow.sigma);
  return address;
}

std::int32_t FigureEncoder::tiling(const smalti_tiling& tiling) {
  const auto& [m, size, period] = tiling;
  return batch_.records.add(m.a, m.b, m.c, m.d, m.e, m.f, 0, 0, size.x, size.y, period.x, period.y);
}

std::int32_t FigureEncoder::gradient(const smalti_frame& frame, const smalti_gradient& gradient) {
  const std::int32_t address = tiling(gradient.tiling);
  Records& records = batch_.records;
  records.add(gradient.origin.x, gradient.origin.y, gradient.vector.x, gradient.vector.y);
  records.add(gradient.scale, gradient.bias);
  records.add(gradient.kind, gradient.repeats, gradient.stops.count);
  for (const smalti_gradient_stop& stop : std::span(frame.stops + gradient.stops.first, gradient.stops.count))
    records.add(stop.r, stop.g, stop.b, stop.a, stop.offset);
  return address;
}

std::int32_t FigureEncoder::image(const Sprite& sprite, const smalti_tiling& tiling,
                                  smalti_sampling sampling) {
  const int width = sdk::width(sprite.bounds), height = sdk::height(sprite.bounds);
  const std::int32_t address =
      this->tiling({tiling.to_tile, {static_cast<float>(width), static_cast<float>(height)}, tiling.period});
  batch_.records.add(width, height, sprite.address, sampling);
  return address;
}

}  // namespace smalti::gl
