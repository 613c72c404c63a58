#include "core/alignment.hpp"

namespace smalti::layout {

Position position_of(Alignment alignment, const AlignmentAxis& container, bool subject_right_to_left) {
  const bool horizontal = container.axis == Axis::x;
  const bool opposed = horizontal && container.right_to_left != subject_right_to_left;
  const bool safe = alignment.safety == Alignment::Safety::safe;
  const auto at_end_if = [safe](bool end) {
    return Position{end ? Position::Edge::end : Position::Edge::start, safe};
  };
  switch (alignment.kind) {
    case Alignment::start:
    case Alignment::baseline: return at_end_if(false);
    case Alignment::end: return at_end_if(true);
    case Alignment::last_baseline: return {Position::Edge::end, true};
    case Alignment::flex_end: return at_end_if(!container.flex_reversed);
    case Alignment::self_start: return at_end_if(opposed);
    case Alignment::self_end: return at_end_if(!opposed);
    case Alignment::left: return at_end_if(horizontal && container.right_to_left);
    case Alignment::right: return at_end_if(horizontal && !container.right_to_left);
    case Alignment::center: return {Position::Edge::center, safe};
    case Alignment::space_around:
    case Alignment::space_evenly: return {Position::Edge::center, true};
    default: return at_end_if(container.flex_reversed);
  }
}

Distribution distribute(Alignment alignment, const AlignmentAxis& container, Px free_space,
                        std::size_t count) {
  const auto subjects = static_cast<double>(count);
  if (free_space > 0 && count > 1) {
    switch (alignment.kind) {
      case Alignment::space_between: return {0, free_space / (subjects - 1)};
      case Alignment::space_around: return {to_units(free_space / subjects / 2), free_space / subjects};
      case Alignment::space_evenly:
        return {to_units(free_space / (subjects + 1)), free_space / (subjects + 1)};
      default: break;
    }
  }
  return {position_of(alignment, container, container.right_to_left).offset(free_space)};
}

MaybePx auto_margin_offset(const LayoutBox& child, const AlignmentAxis& container, Px free_space) {
  if (!child.has_auto_margin) return std::nullopt;
  const bool at_start = !start_side(child.style->margin, container.axis, container.right_to_left);
  const bool at_end = !end_side(child.style->margin, container.axis, container.right_to_left);
  if (!at_start) return at_end ? MaybePx(0) : std::nullopt;
  return Position{at_end ? Position::Edge::center : Position::Edge::end, true}.offset(free_space);
}

Px aligned_left(const BoxModel& block, Px width, Px container_width, bool right_to_left) {
  const Px free_space = container_width - width - sum(block.margin, Axis::x);
  const Px offset = auto_margin_offset(block.box(), {Axis::x, right_to_left}, free_space).value_or(0);
  return block.margin.left + (right_to_left ? free_space - offset : offset);
}

}  // namespace smalti::layout
