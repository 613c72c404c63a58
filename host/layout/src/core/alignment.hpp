// CSS Box Alignment 3. Offsets count from the container's start edge, which is the right one in right-to-left
// text.
#pragma once

#include "core/box_model.hpp"

namespace smalti::layout {

struct AlignmentAxis {
  Axis axis = Axis::x;
  bool right_to_left = false;
  /// `flex-start` is at the end.
  bool flex_reversed = false;
};

/// A positional alignment, with its keyword resolved.
struct Position {
  enum class Edge : std::uint8_t { start, center, end };

  Edge edge = Edge::start;
  /// What overflows is aligned to the start.
  bool safe = false;

  Px offset(Px free_space) const {
    if (edge == Edge::start || (safe && free_space < 0)) return 0;
    return edge == Edge::end ? free_space : to_units(free_space / 2);
  }
};

/// The child's `justify-self` or `align-self`, with `auto` resolved.
inline Alignment self_alignment(const LayoutBox& child, Axis axis) {
  const Alignment own = axis == Axis::x ? child.style->justify_self : child.style->align_self;
  if (own.kind != Alignment::automatic) return own;
  const Alignment given =
      axis == Axis::x ? child.parent->style->justify_items : child.parent->style->align_items;
  return given.kind == Alignment::automatic ? Alignment() : given;
}

inline bool is_baseline(Alignment alignment) {
  return alignment.kind == Alignment::baseline || alignment.kind == Alignment::last_baseline;
}

/// A keyword that is not positional gives its fallback.
Position position_of(Alignment alignment, const AlignmentAxis& container, bool subject_right_to_left);

/// Where `justify-content` or `align-content` puts a row of subjects.
struct Distribution {
  Px start = 0;
  /// The space that is added between two. It is not truncated, so that the error does not build up.
  double between = 0;

  /// The offset that is added to that subject.
  Px before(std::size_t index) const { return start + to_units(between * static_cast<double>(index)); }
};
Distribution distribute(Alignment alignment, const AlignmentAxis& container, Px free_space,
                        std::size_t count);

/// The offset of a margin box whose `auto` margins take the free space. Unset if it has none in that axis.
MaybePx auto_margin_offset(const LayoutBox& child, const AlignmentAxis& container, Px free_space);

/// The left edge of a block's border box, in a container of this width, if only its margins align it.
Px aligned_left(const BoxModel& block, Px width, Px container_width, bool right_to_left);

}  // namespace smalti::layout
