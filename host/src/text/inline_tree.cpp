#include "text/inline_tree.hpp"

#include <cmath>

#include "base/pixel_grid.hpp"
#include "text/failing.hpp"

namespace smalti::detail {
namespace {

void check_style(const TextStyle& style) {
  const LineHeight height = style.line_height.value_or(LineHeight{});
  if (!(style.size >= 0) ||
      !std::isfinite(style.size + style.letter_spacing + style.word_spacing + style.weight + style.stretch +
                     style.stroke.width + height.pixels + height.factor + style.tab_size.spaces +
                     style.tab_size.pixels + style.underline_offset.value_or(Length{}).of(1))) {
    fail_text({ErrorCode::invalid_argument,
               "a text style has a negative size, or a value that is not a finite number"});
  }
}

void check_box(const InlineNode& node) {
  const InlineBox& box = *node.box;
  double sum = box.vertical_align.raise.of(1) + box.atomic.size.width + box.atomic.size.height +
               box.atomic.baseline.value_or(0) + node.padding_left + node.padding_right;
  for (int side = 0; side < 4; ++side)
    sum += box.margin[side].of(1) + box.edges->padding[side].of(1) + box.edges->border[side].width;
  if (!std::isfinite(sum))
    fail_text({ErrorCode::invalid_argument, "the box of a span has a length that is not a finite number"});
}

bool has_decoration(const TextStyle& style) {
  return style.decoration.underline || style.decoration.overline || style.decoration.line_through;
}

bool has_edge(const InlineBox& box, int side) {
  return box.margin[side] != Length{} || box.edges->padding[side] != Length{} ||
         PixelGrid().line_width(box.edges->border[side]) > 0;
}

}  // namespace

bool needs_node(const TextSpan& span) {
  return span.style || span.box || span.padding_start > 0 || span.padding_end > 0 ||
         span.kind != TextSpan::Kind::text;
}

InlineNode root_node(const Text& text) {
  check_style(*text.style);
  if (!std::isfinite(text.paragraph.indent.length.of(1)))
    fail_text({ErrorCode::invalid_argument, "a paragraph's indent is not a finite number"});
  return {.style = text.style,
          .decorator = has_decoration(*text.style) ? 0 : no_index,
          .right_to_left = text.paragraph.right_to_left};
}

InlineNode child_node(const std::vector<InlineNode>& nodes, std::uint32_t parent, const TextSpan& span) {
  const InlineNode& outer = nodes[parent];
  const auto index = static_cast<std::uint32_t>(nodes.size());
  const bool has_own_style = span.style && &*span.style != &*outer.style;
  InlineNode node{.style = has_own_style ? span.style : outer.style,
                  .box = span.box,
                  .parent = parent,
                  .depth = outer.depth + 1,
                  .layer = span.box->painted_apart ? index : outer.layer,
                  .decorator = has_own_style && has_decoration(*span.style) ? index : outer.decorator,
                  .padding_left = std::max(0.0, span.padding_start),
                  .padding_right = std::max(0.0, span.padding_end),
                  .kind = span.kind,
                  .right_to_left = span.box->right_to_left.value_or(outer.right_to_left)};
  if (node.right_to_left) std::swap(node.padding_left, node.padding_right);
  if (has_own_style) check_style(*node.style);
  check_box(node);
  node.has_left_edge = node.padding_left > 0 || (span.box && has_edge(*span.box, left_side));
  node.has_right_edge = node.padding_right > 0 || (span.box && has_edge(*span.box, right_side));
  return node;
}

InlineEdges edges_of(const InlineNode& node, double paragraph_width, double device_scale) {
  InlineEdges edges;
  for (int side = 0; side < 4 && node.box; ++side) {
    edges.margin[side] = node.box->margin[side].of(paragraph_width);
    edges.border[side] = PixelGrid{device_scale}.line_width(node.box->edges->border[side]);
    edges.padding[side] = std::max(0.0, node.box->edges->padding[side].of(paragraph_width));
  }
  edges.padding.left += node.padding_left;
  edges.padding.right += node.padding_right;
  return edges;
}

int side_of(const InlineMark& mark, const InlineNode& node) {
  return (mark.kind == InlineMark::Kind::open) == node.right_to_left ? right_side : left_side;
}

std::uint32_t common_ancestor(const std::vector<InlineNode>& nodes, std::uint32_t a, std::uint32_t b) {
  // In pre-order, the later of two nodes is never the other's ancestor.
  while (a != b) {
    std::uint32_t& later = a > b ? a : b;
    later = nodes[later].parent;
  }
  return a;
}

}  // namespace smalti::detail
