#include "figure_painter.hpp"

namespace smalti::gl {
namespace {

/// A smaller part of a shape is not worth a quad of its own.
constexpr std::int64_t min_quad_pixels = 256;

smalti_color tint_for(const Sprite& sprite, smalti_color color) {
  return sprite.has_color ? sdk::color_glyph_tint(color) : color;
}

/// A conservative part of `area` in which the shape has zero coverage. It may be empty.
Rect hole_in(const smalti_frame& frame, const smalti_figure& figure, const Rect& area) {
  const bool inverted = (figure.flags & SMALTI_FIGURE_INVERTED) != 0;
  if (figure.transform != SMALTI_NONE ||
      figure.shape_kind != (inverted ? SMALTI_SHAPE_BOX : SMALTI_SHAPE_RING))
    return {};
  return sdk::solid_part(frame.boxes[figure.shape + (inverted ? 0 : 1)], figure.origin, area);
}

}  // namespace

/// Calls `add(part, clips)`, which returns false, having added nothing, if a mask found no room. The batch
/// is then flushed to make some, and if that is not enough the area is halved.
template <class Add>
void FigurePainter::add_clipped(const Canvas& canvas, const smalti_item& item, const Rect& area,
                                const std::shared_ptr<Surface>& offscreen, const Add& add) {
  batch_.flush_text_under(canvas, area);
  for (int attempt = 0; attempt < 2; ++attempt) {
    batch_.start_item(canvas, offscreen);
    const std::optional<Clips> clips = encoder_.clips(*frame_, item.clips, canvas, area);
    if (clips && add(area, *clips)) return;
    batch_.flush();
  }
  if (sdk::pixel_count(area) == 1)
    throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "an item has more clips than a texture holds");
  for (const Rect& half : halves_of(area)) add_clipped(canvas, item, half, offscreen, add);
}

void FigurePainter::paint(const Canvas& canvas, const smalti_item& item, const Rect& area) {
  const smalti_figure& figure = item.figure;
  if (figure.shape_kind == SMALTI_SHAPE_GLYPHS) return paint_glyphs(canvas, item, area);
  const bool occludes = figure.paint_kind == SMALTI_PAINT_COLOR && figure.color.a == 255 &&
                        canvas.blend == Blend::source_over && canvas.surface->has_depth();
  const Rect solid =
      occludes ? unclipped_part(*frame_, item.clips, sdk::solid_part(*frame_, figure, area)) : Rect{};
  if (solid != area) paint_shape(canvas, item, area);
  if (solid == area || sdk::pixel_count(solid) >= min_quad_pixels)
    batch_.add_opaque(canvas, solid, figure.color);
}

void FigurePainter::paint_shape(const Canvas& canvas, const smalti_item& item, const Rect& area) {
  add_clipped(canvas, item, area, nullptr, [&](const Rect& part, const Clips& clips) {
    const std::optional<Figure> figure = encoder_.figure(*frame_, item.figure, canvas, part);
    if (!figure) return false;
    if (const Rect hole = hole_in(*frame_, item.figure, part); sdk::pixel_count(hole) >= min_quad_pixels) {
      for (const Rect& side : sdk::surround(part, hole)) batch_.add(canvas, side, *figure, clips);
    } else {
      batch_.add(canvas, part, *figure, clips);
    }
    return true;
  });
}

void FigurePainter::paint(const Canvas& canvas, const smalti_item& item, const Rect& area,
                          const Source& source) {
  add_clipped(canvas, item, area, source.offscreen, [&](const Rect& part, const Clips& clips) {
    std::optional<Figure> figure = encoder_.figure(*frame_, item.figure, canvas, part);
    if (!figure) return false;
    const Offset origin = item.figure.origin;
    figure->paint_kind = source.kind;
    figure->blend_mode = static_cast<std::uint8_t>(source.blend_mode);
    figure->paint = batch_.records.add(origin.x + source.shift.x, origin.y + source.shift.y,
                                       origin.x + source.destination.x, origin.y + source.destination.y);
    if (const float* m = source.to_layer) {
      batch_.records.add(source.area.left, source.area.top, source.area.right, source.area.bottom);
      for (int row = 0; row < 3; ++row) batch_.records.add_floats({m + 3 * row, 3});
    }
    batch_.add(canvas, part, *figure, clips);
    return true;
  });
}

void FigurePainter::paint_glyphs(const Canvas& canvas, const smalti_item& item, const Rect& area) {
  const smalti_glyph_run& run = frame_->glyph_runs[item.figure.shape];
  const std::span glyphs(run.glyphs, run.glyph_count);
  const sdk::GlyphPlacer placer(*frame_, item.figure);
  if (sdk::LargeGlyphs(placer, *run.source).is_large()) {
    for (const smalti_glyph& glyph : glyphs) paint_large_glyph(canvas, item, area, glyph);
    return;
  }
  // An LCD sprite is tinted as a colour glyph is, by the text's alpha alone.
  const smalti_glyph_source* lcd =
      canvas.blend == Blend::source_over ? sdk::lcd_source_of(*run.source) : nullptr;
  const Canvas target = lcd ? canvas.with(Blend::per_channel) : canvas;
  add_clipped(target, item, area, nullptr, [&](const Rect& part, const Clips& clips) {
    if (lcd) batch_.set_text_color(target, item.figure.color);
    for (const smalti_glyph& glyph : glyphs) {
      const auto [pixel, subpixel] = placer.place(glyph);
      if (!sdk::overlap(sdk::moved(placer.ink_bounds(), pixel.x, pixel.y), part)) continue;
      const Sprite sprite = atlas_.glyph(lcd ? *lcd : *run.source, glyph.id, placer.to_pixels(subpixel));
      const Rect whole = sdk::moved(sprite.bounds, pixel.x, pixel.y);
      batch_.add(target, sdk::intersect(whole, part),
                 {.origin = canvas.to_surface(Offset{whole.left, whole.top}),
                  .paint_kind = Paint::sprite,
                  .color = tint_for(sprite, item.figure.color),
                  .shape = sdk::width(whole),
                  .paint = sprite.address},
                 clips);
    }
    return true;
  });
}

void FigurePainter::paint_large_glyph(const Canvas& canvas, const smalti_item& item, const Rect& area,
                                      const smalti_glyph& glyph) {
  const smalti_glyph_source& source = *frame_->glyph_runs[item.figure.shape].source;
  const sdk::GlyphPlacer placer(*frame_, item.figure);
  const sdk::GlyphPlace place = placer.place(glyph);
  const Offset at = place.pixel;
  const Rect visible = sdk::intersect(sdk::moved(placer.ink_bounds(), at.x, at.y), area);
  if (sdk::is_empty(visible)) return;

  const sdk::LargeGlyphs large(placer, source);
  const smalti_affine m = placer.to_pixels(place.quarters);
  const Sprite sprite =
      source.has_color == 0 ? Sprite{.has_color = false} : atlas_.glyph(source, glyph.id, large.to_bitmap());
  const Figure plain{.origin = canvas.to_surface(at), .color = tint_for(sprite, item.figure.color)};

  add_clipped(canvas, item, visible, nullptr, [&](Rect part, const Clips& clips) {
    std::optional<Figure> figure = plain;
    if (sprite.has_color) {
      part = sdk::intersect(part, sdk::moved(large.upscaled(sprite.bounds), at.x, at.y));
      figure->paint_kind = Paint::image;
      figure->paint =
          encoder_.image(sprite, {.to_tile = large.to_texels(sprite.bounds)}, SMALTI_SAMPLING_BILINEAR);
    } else {
      sdk::read_glyph_outline(source, glyph.id, [&](const smalti_outline& outline) {
        figure = encoder_.with_outline(plain, outline, m, sdk::moved(part, -at.x, -at.y), path_tolerance);
      });
    }
    if (figure) batch_.add(canvas, part, *figure, clips);
    return figure.has_value();
  });
}

}  // namespace smalti::gl
