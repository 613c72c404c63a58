// The box model for inline elements in bidirectional context (CSS 2 §8.6). A fragment is a run of
// neighbouring items inside one span. A span's start edge is on the line where it opens and its end edge on
// the line where it closes, and there on its leftmost or its rightmost fragment, as its direction says.
#include "text/lines/span_edges.hpp"

namespace smalti::detail {
namespace {

bool is_inline_box(const InlineNode& node) {
  return node.kind == TextSpan::Kind::text || node.kind == TextSpan::Kind::line_break;
}

/// Gives the outermost edge on each side of each span its width, if the span ends there.
void size_edges(const LineContext& context, const BrokenLine& line, std::span<LineItem> items) {
  std::vector<LineItem*> edges;
  for (LineItem& item : items) {
    if (item.kind >= LineItem::Kind::left_edge) edges.push_back(&item);
  }
  std::ranges::sort(edges, {}, [](const LineItem* edge) { return std::pair(edge->node, edge); });
  for (std::size_t i = 0; i < edges.size(); ++i) {
    LineItem& edge = *edges[i];
    const bool is_left = edge.kind == LineItem::Kind::left_edge;
    const bool is_outermost = is_left ? i == 0 || edges[i - 1]->node != edge.node
                                      : i + 1 == edges.size() || edges[i + 1]->node != edge.node;
    const InlineNode& node = context.text.nodes[edge.node];
    const std::uint32_t mark = is_left != node.right_to_left ? node.open_mark : node.close_mark;
    edge.is_outer = is_outermost && mark >= line.begin.mark && mark < line.next.mark;
    if (edge.is_outer) edge.width = context.advance_of(context.text.marks[mark]);
  }
}

}  // namespace

std::vector<LineItem> with_span_edges(const LineContext& context, const BrokenLine& line,
                                      std::span<const LineItem> items) {
  const std::vector<InlineNode>& nodes = context.text.nodes;
  std::vector<LineItem> result;
  result.reserve(3 * items.size());
  std::uint32_t open = 0;
  const auto move_to = [&](std::uint32_t target) {
    const std::uint32_t common = common_ancestor(nodes, open, target);
    for (; open != common; open = nodes[open].parent)
      result.push_back({.kind = LineItem::Kind::right_edge, .node = open});
    const auto first_opened = static_cast<std::ptrdiff_t>(result.size());
    for (std::uint32_t node = target; node != common; node = nodes[node].parent)
      result.push_back({.kind = LineItem::Kind::left_edge, .node = node});
    std::reverse(result.begin() + first_opened, result.end());
    open = target;
  };
  for (const LineItem& item : items) {
    move_to(is_inline_box(nodes[item.node]) ? item.node : nodes[item.node].parent);
    result.push_back(item);
  }
  move_to(0);
  size_edges(context, line, result);
  return result;
}

}  // namespace smalti::detail
