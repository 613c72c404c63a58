// Makes figures from geometry in the scaled units of a pixel space.
#pragma once

#include "frame/context.hpp"

namespace smalti::detail {

/// A point near some geometry, from which floats can count it exactly.
struct Anchor {
  Point at;

  smalti_point operator()(Point point) const { return to_float(point - at); }
  smalti_box operator()(const RoundedRect& box) const;
};

class ItemEmitter {
 public:
  ItemEmitter(FrameContext& context, const PixelSpace& space, const Clips& clips)
      : context_(context), space_(space), clips_(clips) {}

  FrameContext& context() const { return context_; }
  const PixelSpace& space() const { return space_; }
  const Clips& clips() const { return clips_; }
  /// Holds what the clips let through.
  Rect visible() const { return space_.scaled_bounds(clips_.scissor); }

  /// The radii of every box must already fit.
  Figure box(const RoundedRect& box) const;
  /// The same, but with no shape at all where its bounds say everything. So it cannot be inverted.
  Figure area(const RoundedRect& box) const;
  Figure ring(const RoundedRect& outer, const RoundedRect& inner) const;
  Figure shadow(const RoundedRect& box, double sigma) const;
  Figure polygon(std::span<const Point> points) const;

  /// A path that `draw(outline, anchor)` makes within `extent`.
  template <class Draw>
  Figure path(const Rect& extent, Draw draw) const {
    const Anchor anchor = anchor_for(extent);
    sdk::OutlineBuffer& outline = context_.scratch.outline;
    outline.clear();
    draw(outline, anchor);
    return with_outline(start(extent, anchor.at), outline.view());
  }

  /// A figure with no shape yet. The shape's (0, 0) will lie at `origin`, and its units are scaled.
  Figure start(const Rect& extent, Point origin, Size scale = {1, 1}) const;
  /// From pixels, counted from the figure's origin, to scaled units.
  Affine from_pixels(const Figure& figure) const;

  ItemEmitter clipped(const Figure& clip) const {
    return {context_, space_, context_.items.narrowed(clips_, clip)};
  }
  /// With only the scissor, for the inside of a layer that takes the other clips.
  ItemEmitter unclipped() const { return {context_, space_, {clips_.scissor}}; }

  void draw(const Figure& figure) const { context_.items.add(figure, clips_); }
  void draw(Figure figure, Color color) const;

 private:
  Anchor anchor_for(const Rect& extent) const;
  Figure with_outline(Figure figure, const smalti_outline& outline) const;

  FrameContext& context_;
  const PixelSpace& space_;
  Clips clips_;
};

}  // namespace smalti::detail
