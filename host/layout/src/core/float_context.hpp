#pragma once

#include <vector>

#include "core/units.hpp"

namespace smalti::layout {

/// A float's margin box.
struct Exclusion {
  Px left = 0, right = 0, top = 0, bottom = 0;
  bool floats_right = false;

  Exclusion translated(Point by) const {
    return {left + by.x, right + by.x, top + by.y, bottom + by.y, floats_right};
  }
  friend bool operator==(const Exclusion&, const Exclusion&) = default;
};

/// A set of the two sides.
enum class FloatSides : std::uint8_t { none, left, right, both };

/// The room between the floats, over some range of heights.
struct FloatBand {
  Px left = 0, right = 0;
  /// The first height at which one of the floats that narrow it ends. Unset if none does.
  MaybePx next_top;

  Px width() const { return right - left; }
};

/// The floats that one block's content flows round (CSS 2, 9.5), in the coordinates of its border box.
///
/// No float is higher than an earlier one, so they are sorted by their tops. With the running maximum of
/// their bottoms, a query skips all that have ended by binary search, and stops at the first that has not
/// begun.
class FloatContext {
 public:
  /// `left` and `right` are the edges of the block's content box.
  FloatContext(Px left, Px right) : left_(left), right_(right) {}

  void add(const Exclusion& exclusion);
  /// Places a float no higher than `top` (CSS 2, 9.5.1), and returns the corner of its margin box.
  Point place(Size margin_box, bool floats_right, Px top);

  bool reaches_below(Px y) const { return !floats_.empty() && lowest_.back() > y; }
  /// The lowest bottom on those sides, or minus infinity.
  Px bottom(FloatSides sides) const;
  FloatBand band(Px top, Px height) const;
  /// Those that reach below `y`, from the float with the index `first` on, relative to `origin`.
  std::vector<Exclusion> below(Px y, Point origin, std::size_t first = 0) const;

 private:
  std::size_t first_below(Px y) const;

  Px left_, right_;
  Px left_bottom_ = -unlimited, right_bottom_ = -unlimited;
  std::vector<Exclusion> floats_;
  std::vector<Px> lowest_;
};

}  // namespace smalti::layout
