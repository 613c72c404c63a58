// Paints one item within one tile.
#pragma once

#include "coverage/clipper.hpp"
#include "glyph_cache.hpp"

namespace smalti::cpu {

struct Caches {
  SharedCache glyphs, others;
};

class FigurePainter {
 public:
  FigurePainter(const Kernels& kernels, Caches& caches, const FrameDeadline& deadline)
      : kernels_(kernels), deadline_(deadline), glyphs_(caches.glyphs), cache_(caches.others) {}

  void start_tile(const smalti_frame& frame, const Rect& tile);
  void finish_frame();

  /// For any item but a layer or a backdrop. `area` lies in the tile and in the item's bounds.
  void paint(const Canvas& canvas, const smalti_item& item, const Rect& area);
  /// Partitions `area` into patches with coverage = shape * clips. They last until the next call.
  std::span<const Patch> rasterize(const smalti_item& item, const Rect& area);
  Blitter& blitter() { return blitter_; }

 private:
  void paint_glyphs(const Canvas& canvas, const smalti_item& item, const Rect& area);
  void paint_glyph_image(const Canvas& canvas, const smalti_item& item, const Rect& area,
                         const GlyphImage& image, smalti_pixel_point at);
  void paint_lcd_glyph(const Canvas& canvas, const smalti_item& item, const Rect& area,
                       const GlyphImage& image, smalti_pixel_point at);
  void paint_upscaled_glyph(const Canvas& canvas, const smalti_item& item, const Rect& area,
                            const GlyphImage& image, smalti_pixel_point at, const sdk::LargeGlyphs& large);
  /// Clips `patches_`, and calls `paint(patch)` for each that has any coverage.
  template <class Paint>
  void paint_clipped(const smalti_item& item, const Paint& paint) {
    clipper_.clip(*frame_, item.clips, mask_, patches_);
    for (const Patch& patch : patches_) {
      if (!patch.coverage.none()) paint(patch);
    }
  }

  const Kernels& kernels_;
  const FrameDeadline& deadline_;
  CacheView glyphs_, cache_;
  ShapeRasterizer shapes_{kernels_, cache_, deadline_};
  Blitter blitter_{kernels_, cache_};
  Clipper clipper_{kernels_, shapes_, blitter_};
  const smalti_frame* frame_ = nullptr;
  Pixmap<Coverage> mask_;
  std::vector<Patch> patches_;
};

}  // namespace smalti::cpu
