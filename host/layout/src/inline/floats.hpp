// What blocks and lines both do with a float.
#pragma once

#include "core/box_model.hpp"

namespace smalti::layout {

inline bool floats_right(const LayoutBox& box) {
  const Float side = box.style->floating;
  return side == Float::right ||
         side == (box.parent->right_to_left ? Float::inline_start : Float::inline_end);
}

/// `right_to_left` is the containing block's direction.
inline FloatSides cleared_sides(const LayoutStyle& style, bool right_to_left) {
  switch (style.clear) {
    case Clear::left: return FloatSides::left;
    case Clear::right: return FloatSides::right;
    case Clear::both: return FloatSides::both;
    case Clear::inline_start: return right_to_left ? FloatSides::right : FloatSides::left;
    case Clear::inline_end: return right_to_left ? FloatSides::left : FloatSides::right;
    default: return FloatSides::none;
  }
}

/// Adds the float to the context, no higher than `top`, and returns the corner of its border box.
inline Point place_float(const BoxModel& model, const Fragment& fragment, FloatContext& floats, Px top) {
  const LayoutBox& box = model.box();
  const Size outer{fragment.width + sum(model.margin, Axis::x), fragment.height + sum(model.margin, Axis::y)};
  top = std::max(top, floats.bottom(cleared_sides(*box.style, box.parent->right_to_left)));
  return floats.place(outer, floats_right(box), top) + Point{model.margin.left, model.margin.top};
}

}  // namespace smalti::layout
