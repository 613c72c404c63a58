#pragma once

#include "figure_encoder.hpp"

namespace smalti::gl {

/// Pixels that were painted before, as the paint of a layer's or a backdrop's item.
struct Source {
  Paint kind = Paint::color;
  /// Null for a sheet.
  std::shared_ptr<Surface> picture;
  /// The pixels that it holds, and what brings them to their texels.
  Rect area{};
  Offset shift{};
  /// For a projected layer.
  const float* to_layer = nullptr;
  smalti_blend_mode blend_mode = SMALTI_BLEND_NORMAL;
  /// What `Batch::keep_beneath` returned, for any blend mode but normal.
  Offset beneath{};
};

/// Adds single items to the batch.
class FigurePainter {
 public:
  FigurePainter(Batch& batch, Atlas& atlas) : batch_(batch), atlas_(atlas), encoder_(batch, atlas) {}

  void start_frame(const smalti_frame& frame) { frame_ = &frame; }
  /// For an item that is not a layer or a backdrop.
  void paint(const Canvas& canvas, const smalti_item& item, const Rect& area);
  void paint(const Canvas& canvas, const smalti_item& item, const Rect& area, const Source& source);

 private:
  template <class Add>
  void add_clipped(const Canvas& canvas, const smalti_item& item, const Rect& area,
                   const std::shared_ptr<Surface>& picture, const Add& add);
  void paint_shape(const Canvas& canvas, const smalti_item& item, const Rect& area);
  void paint_glyphs(const Canvas& canvas, const smalti_item& item, const Rect& area);
  void paint_large_glyph(const Canvas& canvas, const smalti_item& item, const Rect& area,
                         const smalti_glyph& glyph);

  Batch& batch_;
  Atlas& atlas_;
  FigureEncoder encoder_;
  const smalti_frame* frame_ = nullptr;
};

}  // namespace smalti::gl
