// The one way from logical coordinates to a surface's pixels. It has three steps:
//
//   1. scale and offset, into units of one pixel, where boxes are snapped and borders are measured;
//   2. a rotation, flip or skew, which most content does not have, and which a backend applies;
//   3. a shift by whole pixels.
//
// Scrolling changes only the shift, so all that is rounded comes out the same at every scroll offset.
#pragma once

#include <smalti/sdk/pixel_rect.hpp>

#include "base/affine.hpp"

namespace smalti::detail {

/// Rounds down, at any magnitude, without the library call that baseline x86-64 would need.
constexpr double floor_whole(double value) {
  if (!(value > -1e15 && value < 1e15)) return value;
  const auto whole = static_cast<double>(static_cast<std::int64_t>(value));
  return whole > value ? whole - 1 : whole;
}

/// Two ways of computing one edge may differ in their last bits, and must still snap alike.
inline constexpr double snap_slack = 1e-6;

constexpr double round_whole(double value) {
  return floor_whole(value + (0.5 + snap_slack));
}

constexpr Rect to_rect(const smalti_pixel_rect& r) {
  return Rect::from_edges(r.left, r.top, r.right, r.bottom);
}

/// The pixels that a rectangle touches, after a shift by whole pixels.
constexpr smalti_pixel_rect pixels_touched(const Rect& r, Point shift = {}) {
  return {sdk::floor_pixel(floor_whole(r.x + snap_slack) + shift.x),
          sdk::floor_pixel(floor_whole(r.y + snap_slack) + shift.y),
          sdk::floor_pixel(shift.x - floor_whole(snap_slack - r.right())),
          sdk::floor_pixel(shift.y - floor_whole(snap_slack - r.bottom()))};
}

class PixelSpace {
 public:
  PixelSpace() = default;
  /// `to_surface` must be invertible.
  PixelSpace(const Affine& to_surface, Point shift);

  /// Whether axis-aligned rectangles stay so, so that their edges can snap.
  bool is_axis_aligned() const { return is_axis_aligned_; }
  /// Whether step 2 does nothing.
  bool is_translation() const { return is_translation_; }
  Size scale() const { return scale_; }
  const Affine& rotation() const { return rotation_; }
  Point shift() const { return shift_; }

  /// The same pixels, for coordinates that count from `origin`.
  PixelSpace rebased(Point origin) const {
    PixelSpace result = *this;
    result.offset_ = scaled(origin);
    return result;
  }

  /// Step 1.
  Point scaled(Point logical) const {
    return {logical.x * scale_.width + offset_.x, logical.y * scale_.height + offset_.y};
  }
  Size scaled(Size logical) const { return {logical.width * scale_.width, logical.height * scale_.height}; }
  Rect scaled(const Rect& logical) const;
  RoundedRect scaled(const RoundedRect& logical) const;

  /// Step 1, and then to whole pixels if the space snaps.
  double snap(double value) const { return is_axis_aligned_ ? round_whole(value) : value; }
  Point snapped(Point logical) const { return {snap(scaled(logical).x), snap(scaled(logical).y)}; }
  Rect snapped(const Rect& logical) const;
  RoundedRect snapped(const RoundedRect& logical) const;
  /// A line's scaled thickness as it is painted: floored on its own, to at least one pixel.
  double line_width(double scaled_width) const;
  Insets border_widths(const Insets& logical) const;

  /// Steps 2 and 3.
  smalti_pixel_rect pixel_bounds(const Rect& scaled_rect) const {
    return pixels_touched(is_translation_ ? scaled_rect : rotation_.apply(scaled_rect), shift_);
  }
  /// Steps 3 and 2, backwards.
  Rect scaled_bounds(const smalti_pixel_rect& pixels) const {
    return rotation_.inverse().apply(to_rect(pixels).moved(-shift_));
  }

 private:
  Radii scaled(const Radii& logical) const;

  Size scale_{1, 1};
  Point offset_;
  Affine rotation_;
  Point shift_;
  bool is_axis_aligned_ = true, is_translation_ = true;
};

}  // namespace smalti::detail
