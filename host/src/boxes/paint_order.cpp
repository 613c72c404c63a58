// Every box is positioned, so a stacking context paints: its own decoration, the boxes with a negative
// z-index, its content and outline, the other boxes in tree order, and those with a positive z-index. A box
// that a z-index moves is still clipped and scrolled by its ancestors, whose scopes are opened again for it.
#include "boxes/paint_order.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

#include "boxes/box_painter.hpp"

namespace smalti::detail {
namespace {

class Walk {
 public:
  explicit Walk(const PlacedTree& tree) : tree_(tree), nodes_(tree.store.nodes), painter_(tree, out_) {}

  /// As in a page, the root lies in a stacking context that is not its own.
  DisplayList run() {
    const Reordered reordered = tree_.placements[0].stacking_context ? Reordered{} : reordered_in(0);
    paint_reordered(reordered.below(), no_node);
    paint_box(0);
    paint_reordered(reordered.above(), no_node);
    return std::move(out_.list());
  }

 private:
  struct Reordered {
    /// By z-index, and then in tree order.
    std::vector<NodeIndex> nodes;
    std::size_t negative = 0;

    std::span<const NodeIndex> below() const { return std::span(nodes).first(negative); }
    std::span<const NodeIndex> above() const { return std::span(nodes).subspan(negative); }
  };

  void collect(NodeIndex parent, std::vector<NodeIndex>& found) const {
    if (!tree_.placements[parent].holds_reordered) return;
    for (NodeIndex child = nodes_[parent].first_child; child != no_node; child = nodes_[child].next) {
      if (is_reordered(nodes_[child].box)) found.push_back(child);
      if (!tree_.placements[child].stacking_context) collect(child, found);
    }
  }

  Reordered reordered_in(NodeIndex context) {
    Reordered reordered;
    collect(context, reordered.nodes);
    const auto z_index = [this](NodeIndex node) { return *nodes_[node].box.z_index; };
    std::ranges::stable_sort(reordered.nodes, {}, z_index);
    reordered.negative = std::ranges::lower_bound(reordered.nodes, 0, {}, z_index) - reordered.nodes.begin();
    for (const NodeIndex node : reordered.above()) {
      for (const NodeIndex clipper : clippers_of(node, context)) topmost_inside_[clipper] = node;
    }
    return reordered;
  }

  /// The ancestors that clip the node, as far out as `context`, outermost first.
  std::vector<NodeIndex> clippers_of(NodeIndex node, NodeIndex context) const {
    std::vector<NodeIndex> clippers;
    while (node != context && (node = nodes_[node].parent) != no_node) {
      if (is_clipped(*nodes_[node].box.overflow)) clippers.push_back(node);
    }
    std::ranges::reverse(clippers);
    return clippers;
  }

  bool is_topmost_inside(NodeIndex clipper, NodeIndex node) const {
    const auto found = topmost_inside_.find(clipper);
    return found != topmost_inside_.end() && found->second == node;
  }

  /// Neighbours in z share the scopes that they have in common.
  void paint_reordered(std::span<const NodeIndex> nodes, NodeIndex context) {
    const std::size_t depth = out_.depth();
    std::vector<NodeIndex> open;
    for (const NodeIndex node : nodes) {
      std::vector<NodeIndex> wanted = clippers_of(node, context);
      std::size_t kept = 0;
      while (kept < std::min(open.size(), wanted.size()) && open[kept] == wanted[kept] &&
             !is_topmost_inside(wanted[kept], node)) {
        ++kept;
      }
      out_.close_to(depth + kept);
      for (const NodeIndex clipper : std::span(wanted).subspan(kept)) {
        painter_.open_overflow(tree_[clipper], is_topmost_inside(clipper, node));
      }
      open = std::move(wanted);
      paint_box(node);
    }
    out_.close_to(depth);
  }

  void paint_box(NodeIndex node) {
    const PlacedBox placed = tree_[node];
    const std::size_t depth = out_.depth();
    Reordered reordered;
    if (placed.placement.stacking_context) {
      painter_.open_group(placed);
      reordered = reordered_in(node);
    }
    painter_.paint_decoration(placed);
    paint_reordered(reordered.below(), node);
    paint_inside(placed);
    paint_reordered(reordered.above(), node);
    out_.close_to(depth);
  }

  void paint_inside(const PlacedBox& placed) {
    const std::size_t depth = out_.depth();
    if (placed.box.edges->outline.line.style == BorderStyle::none) {
      painter_.open_overflow(placed, !topmost_inside_.contains(placed.index));
      painter_.paint_content(placed);
    } else {
      // The outline comes between the content and the children, and is not clipped as they are.
      painter_.open_overflow(placed, false);
      painter_.paint_content(placed);
      out_.close_to(depth);
      painter_.paint_outline(placed);
      painter_.open_overflow(placed, !topmost_inside_.contains(placed.index));
    }
    for (NodeIndex child = nodes_[placed.index].first_child; child != no_node; child = nodes_[child].next) {
      if (!is_reordered(nodes_[child].box)) paint_box(child);
    }
    out_.close_to(depth);
  }

  const PlacedTree& tree_;
  const std::deque<BoxNode>& nodes_;
  ScopedList out_;
  BoxPainter painter_;
  /// For a box that clips, the last one inside it with a positive z-index. Its scrollbars lie above that.
  std::unordered_map<NodeIndex, NodeIndex> topmost_inside_;
};

}  // namespace

DisplayList paint_in_order(const PlacedTree& tree) {
  return Walk(tree).run();
}

}  // namespace smalti::detail
