#pragma once

#include "base/affine.hpp"

namespace smalti::detail {

/// A border's geometry in scaled units. Side i runs clockwise from corner i to the next; 0 is the top.
struct BorderShape {
  RoundedRect outer;
  Insets widths;

  /// The signs of the direction from a corner into the box.
  static Point inward(std::size_t corner) {
    return {corner == 0 || corner == 3 ? 1.0 : -1.0, corner < 2 ? 1.0 : -1.0};
  }

  /// The widths of the two sides that meet at a corner: the vertical one, and the horizontal one.
  Size corner_widths(std::size_t corner) const {
    return {inward(corner).x > 0 ? widths.left : widths.right,
            inward(corner).y > 0 ? widths.top : widths.bottom};
  }

  /// From a corner of the box to that of the hole, along which one side's colour gives way to the next.
  Point seam_direction(std::size_t corner) const {
    const Size w = corner_widths(corner);
    const Point inward_sign = inward(corner);
    return w.width + w.height > 0 ? Point{inward_sign.x * w.width, inward_sign.y * w.height} : inward_sign;
  }

  /// How far a corner extends along its two sides, before they run straight.
  Size corner_size(std::size_t corner) const {
    const Size w = corner_widths(corner), radius = outer.radii.corners[corner];
    return {std::max(w.width, radius.width), std::max(w.height, radius.height)};
  }

  /// Holds a side with both its corners.
  Rect side_bounds(int side) const {
    const Size first = corner_size(static_cast<std::size_t>(side)),
               second = corner_size(static_cast<std::size_t>(side + 1) % 4);
    const bool horizontal = side % 2 == 0;
    const double depth =
        horizontal ? std::max(first.height, second.height) : std::max(first.width, second.width);
    Insets rest;
    rest[(side + 2) % 4] = (horizontal ? outer.rect.height : outer.rect.width) - depth;
    return outer.rect.inset(rest);
  }
};

}  // namespace smalti::detail
