// Classifies a box by its properties: what it does to the paint order, and to the boxes inside it.
#pragma once

#include <smalti/box.hpp>

#include "boxes/paint_settings.hpp"
#include "boxes/painted_run.hpp"

namespace smalti::detail {

struct Stacking {
  /// Its transform and its opacity are bound to keys.
  bool animated = false;
  /// People can scroll it, whether or not it has an id.
  bool interactive = false;
  bool stacking_context = false;
  /// It is painted with the positioned boxes, as every stacking context is.
  bool positioned = false;
  /// Its children share its 3D space.
  bool preserves_3d = false;
  /// It is the containing block of the absolute boxes inside it, and of the fixed ones.
  bool contains_absolute = false, contains_fixed = false;
  Escape escape = Escape::none;
};

Stacking classify(const Box& box, bool in_3d, const PaintSettings& settings);

/// Whether it has to be composited as one picture.
bool needs_layer(const Compositing& compositing);

/// What the box's children inherit, from what it inherited. `snapped` is left as it was.
ParentInfo::Traits child_traits(const Box& box, const Stacking& stacking, ParentInfo::Traits traits);

inline bool is_scrollable(const Overflow& overflow) {
  return std::max(overflow.x, overflow.y) >= Overflow::Mode::hidden;
}

inline bool is_clipped(const Overflow& overflow) {
  return std::max(overflow.x, overflow.y) != Overflow::Mode::visible;
}

}  // namespace smalti::detail
