#pragma once

#include <smalti/shaped_text.hpp>

#include "text/shaping.hpp"

namespace smalti::detail {

/// Browsers lay out in units of 1/64 pixel, and let a line overflow by one unit.
inline constexpr double overflow_tolerance = 1.0 / 64;

/// Shaped text with the sizes that one layout gives to it.
struct LineContext {
  const ShapedContent& text;
  /// What percentages refer to.
  double width = 0;
  AtomicSizes sizes;

  InlineEdges edges(std::uint32_t node) const { return edges_of(text.nodes[node], width, text.device_scale); }
  const AtomicSize& atomic_size(std::uint32_t node) const {
    const InlineNode& atomic = text.nodes[node];
    return atomic.slot < sizes.size() ? sizes[atomic.slot] : atomic.box->atomic;
  }
  /// With its margins.
  double atomic_advance(std::uint32_t node) const {
    const Sides<Length>& margin = text.nodes[node].box->margin;
    return atomic_size(node).size.width + margin.left.of(width) + margin.right.of(width);
  }
  double advance_of(const InlineMark& mark) const {
    const InlineNode& node = text.nodes[mark.node];
    if (mark.kind == InlineMark::Kind::point || !(node.has_left_edge || node.has_right_edge)) return 0;
    return edges(mark.node).total(side_of(mark, node));
  }
};

/// A line in logical order. It holds the marks [begin.mark, next.mark).
struct BrokenLine {
  TextPosition begin;
  /// Where the next line begins.
  TextPosition next;
  /// Where its text ends, without hanging spaces and the line feed.
  std::uint32_t end = 0;
  /// Including the indent and the hyphen.
  double width = 0;
  bool hyphenated = false;
  /// It ends at a line feed or at the end of the text.
  bool forced = false;
};

/// Visits a line in logical order: `on_mark(mark)`, and `on_piece(item, begin, end)` for each range that lies
/// in one item and between two marks.
template <class OnMark, class OnPiece>
void walk_line(const ShapedContent& text, const BrokenLine& line, const OnMark& on_mark,
               const OnPiece& on_piece) {
  std::uint32_t at = line.begin.offset;
  const ShapedItem* item = at < line.end ? text.item_at(at) : nullptr;
  const auto visit_text_until = [&](std::uint32_t limit) {
    while (at < limit) {
      if (at == item->end) ++item;
      const std::uint32_t begin = std::exchange(at, std::min(limit, item->end));
      on_piece(*item, begin, at);
    }
  };
  for (std::uint32_t mark = line.begin.mark; mark < line.next.mark; ++mark) {
    visit_text_until(std::min(text.marks[mark].offset, line.end));
    on_mark(text.marks[mark]);
  }
  visit_text_until(line.end);
}

/// The innermost node that is open at this position.
inline std::uint32_t open_node_at(const PreparedText& text, TextPosition position) {
  if (position.mark == 0) return 0;
  const InlineMark& last = text.marks[position.mark - 1];
  return last.kind == InlineMark::Kind::open ? last.node : text.nodes[last.node].parent;
}

}  // namespace smalti::detail
