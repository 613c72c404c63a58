#include "figure_painter.hpp"

namespace smalti::cpu {

void FigurePainter::start_tile(const smalti_frame& frame, const Rect& tile) {
  frame_ = &frame;
  mask_.reset(tile);
  blitter_.start_tile(tile);
}

void FigurePainter::finish_frame() {
  glyphs_.finish_frame();
  cache_.finish_frame();
}

std::span<const Patch> FigurePainter::rasterize(const smalti_item& item, const Rect& area) {
  cache_.trim();
  shapes_.rasterize(*frame_, item.figure, area, mask_, patches_);
  clipper_.clip(*frame_, item.clips, mask_, patches_);
  return patches_;
}

void FigurePainter::paint(const Canvas& canvas, const smalti_item& item, const Rect& area) {
  if (item.figure.shape_kind == SMALTI_SHAPE_GLYPHS) return paint_glyphs(canvas, item, area);
  for (const Patch& patch : rasterize(item, area)) {
    if (!patch.coverage.none()) blitter_.paint(canvas, patch, *frame_, item.figure);
  }
}

void FigurePainter::paint_glyph_image(const Canvas& canvas, const smalti_item& item, const Rect& area,
                                      const GlyphImage& image, smalti_pixel_point at) {
  const Rect whole = sdk::moved(image.bounds, at.x, at.y), part = sdk::intersect(whole, area);
  if (sdk::is_empty(part)) return;
  if (!image.colors.empty()) {
    const Rows<const Pixel> colors{image.colors.data(), sdk::width(whole)};
    patches_.assign(1, {part, {}});
    return paint_clipped(item, [&](const Patch& patch) {
      blitter_.paint(canvas, patch, colors.from(patch.rect.left - whole.left, patch.rect.top - whole.top),
                     sdk::color_glyph_tint(item.figure.color));
    });
  }
  const Patch masked = Patch{whole, {{image.coverage.data(), sdk::width(whole)}}}.cropped(part);
  if (item.clips.count == 0 && canvas.mode == SMALTI_BLEND_NORMAL) {
    return kernels_.blend_color_masked(canvas.pixels.rows(part), part, to_pixel(item.figure.color),
                                       masked.coverage.mask);
  }
  patches_.assign(1, masked);
  paint_clipped(item, [&](const Patch& patch) { blitter_.paint(canvas, patch, item.figure.color); });
}

// In each channel: target = color * coverage + target * (1 - color.a * coverage)
void FigurePainter::paint_lcd_glyph(const Canvas& canvas, const smalti_item& item, const Rect& area,
                                    const GlyphImage& image, smalti_pixel_point at) {
  using Channels = std::array<Coverage, 4>;
  const Rect whole = sdk::moved(image.bounds, at.x, at.y);
  patches_.assign(1, {sdk::intersect(whole, area), {}});
  if (sdk::is_empty(patches_[0].rect)) return;
  const auto color = std::bit_cast<Channels>(item.figure.color);
  paint_clipped(item, [&](const Patch& patch) {
    const Rows<const Pixel> masks = Rows<const Pixel>{image.colors.data(), sdk::width(whole)}.from(
        patch.rect.left - whole.left, patch.rect.top - whole.top);
    const Rows<Pixel> target = canvas.pixels.rows(patch.rect);
    for (int y = 0; y < sdk::height(patch.rect); ++y) {
      for (int x = 0; x < sdk::width(patch.rect); ++x) {
        if (masks[y][x] == 0) continue;
        const Coverage clip = patch.coverage.mask.data ? patch.coverage.mask[y][x] : patch.coverage.constant;
        const auto mask = std::bit_cast<Channels>(masks[y][x]);
        auto pixel = std::bit_cast<Channels>(target[y][x]);
        for (std::size_t i = 0; i < 4; ++i) {
          const unsigned coverage = multiply(mask[i], clip);
          pixel[i] = static_cast<Coverage>(
              (255 * color[i] * coverage + pixel[i] * (255 * 255 - color[3] * coverage) + 255 * 255 / 2) /
              (255 * 255));
        }
        target[y][x] = std::bit_cast<Pixel>(pixel);
      }
    }
  });
}

void FigurePainter::paint_upscaled_glyph(const Canvas& canvas, const smalti_item& item, const Rect& area,
                                         const GlyphImage& image, smalti_pixel_point at,
                                         const sdk::LargeGlyphs& large) {
  const Rect whole = large.upscaled(image.bounds);
  const smalti_affine m = large.to_texels(image.bounds);
  patches_.assign(1, {sdk::intersect(sdk::moved(whole, at.x, at.y), area), {}});
  if (sdk::is_empty(patches_[0].rect)) return;
  const Sampler sampler{{image.colors.data(), sdk::width(image.bounds)},
                        sdk::width(image.bounds),
                        sdk::height(image.bounds),
                        {m.a, m.c, m.e, m.b, m.d, m.f, 0, 0, 1}};
  paint_clipped(item, [&](const Patch& patch) {
    blitter_.paint(canvas, patch, sampler, at, sdk::color_glyph_tint(item.figure.color));
  });
}

void FigurePainter::paint_glyphs(const Canvas& canvas, const smalti_item& item, const Rect& area) {
  glyphs_.trim();
  const smalti_glyph_run& run = frame_->glyph_runs[item.figure.shape];
  const sdk::GlyphPlacer placer(*frame_, item.figure);
  const sdk::LargeGlyphs large(placer, *run.source);
  const smalti_glyph_source* lcd =
      large.is_large() || canvas.mode != SMALTI_BLEND_NORMAL ? nullptr : sdk::lcd_source_of(*run.source);
  Strike strike(glyphs_, lcd ? *lcd : *run.source, large.to_bitmap());

  // Most of a line's glyphs are in other tiles, so they are culled before they are placed.
  const smalti_affine transform = sdk::transform_of(*frame_, item.figure);
  const Rect& ink = placer.ink_bounds();
  const Rect window = sdk::moved(area, -item.figure.origin.x, -item.figure.origin.y);
  const smalti_rect cull_rect{
      static_cast<float>(window.left - ink.right - 1), static_cast<float>(window.top - ink.bottom - 1),
      static_cast<float>(window.right - ink.left + 1), static_cast<float>(window.bottom - ink.top + 1)};
  for (const smalti_glyph& glyph : std::span(run.glyphs, run.glyph_count)) {
    const smalti_point at = sdk::transformed(transform, glyph.position);
    if (!(at.x > cull_rect.left && at.x < cull_rect.right && at.y > cull_rect.top && at.y < cull_rect.bottom))
      continue;
    deadline_.poll();
    const auto [pixel, subpixel] = placer.place(glyph);
    if (lcd) {
      paint_lcd_glyph(canvas, item, area, strike.image(glyph.id, subpixel), pixel);
    } else if (!large.is_large()) {
      paint_glyph_image(canvas, item, area, strike.image(glyph.id, subpixel), pixel);
    } else if (run.source->has_color != 0 && !strike.image(glyph.id, {}).colors.empty()) {
      paint_upscaled_glyph(canvas, item, area, strike.image(glyph.id, {}), pixel, large);
    } else {
      shapes_.rasterize({strike.outline(glyph.id).outline.view(), placer.to_pixels(subpixel), pixel}, area,
                        mask_, patches_);
      paint_clipped(item, [&](const Patch& patch) { blitter_.paint(canvas, patch, item.figure.color); });
    }
  }
}

}  // namespace smalti::cpu
