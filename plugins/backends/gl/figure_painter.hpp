#pragma once

#include "figure_encoder.hpp"

namespace smalti::gl {

/// The paint of a layer's or a backdrop's item: pixels that were rendered earlier.
struct Source {
  Paint kind = Paint::color;
  /// Null for a layer in a layer atlas.
  std::shared_ptr<Surface> offscreen;
  /// The pixels that it holds, and the translation from them to its texels.
  Rect area{};
  Offset shift{};
  /// For a projected layer.
  const float* to_layer = nullptr;
  smalti_blend_mode blend_mode = SMALTI_BLEND_NORMAL;
  /// What `Batch::copy_destination` returned, for any blend mode but normal.
  Offset destination{};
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
                   const std::shared_ptr<Surface>& offscreen, const Add& add);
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
