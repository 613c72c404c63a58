#include "core/float_context.hpp"

namespace smalti::layout {

void FloatContext::add(const Exclusion& exclusion) {
  floats_.push_back(exclusion);
  Px& side_bottom = exclusion.floats_right ? right_bottom_ : left_bottom_;
  side_bottom = std::max(side_bottom, exclusion.bottom);
  lowest_.push_back(bottom(FloatSides::both));
}

Point FloatContext::place(Size margin_box, bool floats_right, Px top) {
  if (!floats_.empty()) top = std::max(top, floats_.back().top);
  FloatBand room = band(top, margin_box.height);
  while (room.next_top && room.width() < margin_box.width) {
    top = *room.next_top;
    room = band(top, margin_box.height);
  }
  const Px left = floats_right ? room.right - margin_box.width : room.left;
  add({left, left + margin_box.width, top, top + std::max(0.0, margin_box.height), floats_right});
  return {left, top};
}

Px FloatContext::bottom(FloatSides sides) const {
  switch (sides) {
    case FloatSides::left: return left_bottom_;
    case FloatSides::right: return right_bottom_;
    case FloatSides::both: return std::max(left_bottom_, right_bottom_);
    default: return -unlimited;
  }
}

std::size_t FloatContext::first_below(Px y) const {
  return static_cast<std::size_t>(std::ranges::upper_bound(lowest_, y) - lowest_.begin());
}

FloatBand FloatContext::band(Px top, Px height) const {
  FloatBand room{left_, right_};
  const Px end = top + std::max(height, unit);
  for (std::size_t i = first_below(top); i < floats_.size() && floats_[i].top < end; ++i) {
    const Exclusion& each = floats_[i];
    const bool intrudes = each.floats_right ? each.left < right_ : each.right > left_;
    if (each.bottom <= std::max(top, each.top) || !intrudes) continue;
    if (each.floats_right) {
      room.right = std::min(room.right, each.left);
    } else {
      room.left = std::max(room.left, each.right);
    }
    room.next_top = std::min(room.next_top.value_or(unlimited), each.bottom);
  }
  return room;
}

std::vector<Exclusion> FloatContext::below(Px y, Point origin, std::size_t first) const {
  std::vector<Exclusion> found;
  for (std::size_t i = std::max(first, first_below(y)); i < floats_.size(); ++i) {
    if (floats_[i].bottom > y) found.push_back(floats_[i].translated(-origin));
  }
  return found;
}

}  // namespace smalti::layout
