// The tree of a Text's spans, flattened: nodes in pre-order, and marks where they open and close in the text.
#pragma once

#include <smalti/text_style.hpp>

namespace smalti::detail {

inline constexpr std::uint32_t no_index = UINT32_MAX;

/// Node 0 is the paragraph, CSS's root inline box. A span that is only text has none, and belongs to its
/// parent's.
struct InlineNode {
  Shared<TextStyle> style;
  Shared<InlineBox> box;
  std::uint32_t span = no_index, parent = 0, depth = 0;
  /// Its descendants are the nodes between it and this one.
  std::uint32_t subtree_end = 0;
  std::uint32_t open_mark = 0, close_mark = 0;
  /// The nearest of itself and its ancestors that is painted apart, or 0.
  std::uint32_t layer = 0;
  /// The nearest of itself and its ancestors that has a text decoration: CSS's decorating box.
  std::uint32_t decorator = no_index;
  /// Its index among the atomic spans and the anchors.
  std::uint32_t slot = no_index;
  /// TextSpan's own padding.
  double padding_left = 0, padding_right = 0;
  TextSpan::Kind kind = TextSpan::Kind::text;
  bool right_to_left = false;
  /// Whether it has a margin, a border or padding on that side.
  bool has_left_edge = false, has_right_edge = false;
};

/// What stands between two code units. An atomic span has no mark, but a code unit of its own.
struct InlineMark {
  enum class Kind : std::uint8_t { open, close, point };

  std::uint32_t offset = 0, node = 0;
  Kind kind = Kind::point;
  /// At either end of a bidi isolate, the level that the isolate has in the text round it.
  std::optional<std::uint8_t> isolate_level;
};

/// A place in the text: before this code unit, and before this mark.
struct TextPosition {
  std::uint32_t offset = 0, mark = 0;

  friend bool operator==(TextPosition, TextPosition) = default;
};

/// A node's margin, border and padding, in logical pixels.
struct InlineEdges {
  Insets margin, border, padding;

  double inside_margin(int side) const { return border[side] + padding[side]; }
  double total(int side) const { return margin[side] + inside_margin(side); }
};

/// Indices for `Sides`.
inline constexpr int top_side = 0, right_side = 1, bottom_side = 2, left_side = 3;

/// Whether it is more than text in its parent's style.
bool needs_node(const TextSpan& span);
InlineNode root_node(const Text& text);
/// The node for a span, to be appended to `nodes`. Its marks, its slot and its subtree are left to the
/// caller.
InlineNode child_node(const std::vector<InlineNode>& nodes, std::uint32_t parent, const TextSpan& span);
InlineEdges edges_of(const InlineNode& node, double paragraph_width, double device_scale);
/// The side of its node at which an opening or a closing mark lies.
int side_of(const InlineMark& mark, const InlineNode& node);
std::uint32_t common_ancestor(const std::vector<InlineNode>& nodes, std::uint32_t a, std::uint32_t b);

}  // namespace smalti::detail
