// The retained painting of a box tree.
//
// A box with more than 32 boxes in its subtree is *large*. Its children are cut into runs, which are the
// leaves of a B-tree, and every node of that keeps what its runs paint. A small subtree is painted whole,
// with the run that it lies in. So an edit repaints one run and joins O(log n) nodes again, for each large
// ancestor.
//
// Edits only mark nodes dirty and adjust the leaves. The tree is rebalanced when it is next painted, so
// building a document costs nothing here. Underfull nodes are not merged: the height is that of the most
// children that the box has had. Whether a box is large depends only on the tree as it is, so the pixels do
// not depend on its history.
#pragma once

#include <memory>
#include <vector>

#include "boxes/node_index.hpp"
#include "boxes/painted_run.hpp"

namespace smalti::detail {

struct BoxStore;

/// Repainting this many boxes takes a few microseconds, and a chunk's overhead is spread over them.
inline constexpr std::uint32_t max_small_subtree = 32;

struct RunNode {
  RunNode* parent = nullptr;
  /// None in a leaf.
  std::vector<std::unique_ptr<RunNode>> children;
  /// A leaf's siblings.
  NodeIndex first = no_node;
  std::uint32_t count = 0;
  bool dirty = true;
  PaintedRun painted;
};

/// What a large box keeps of its children.
struct SiblingRuns {
  std::unique_ptr<RunNode> root;
  /// With which they were last painted.
  RunContext context;
  /// The box's scroll offset as it was clamped then, which its perspective origin follows.
  Point scroll;
};

/// Has the next paint repaint the node's run, and those of its ancestors.
void mark_dirty(BoxStore& store, NodeIndex node);
/// For a node that has just been linked to its parent, and for one that is about to be unlinked.
void note_inserted(BoxStore& store, NodeIndex node);
void note_removing(BoxStore& store, NodeIndex node);

/// The runs of a large box, made or rebalanced as need be.
SiblingRuns& balanced_runs(BoxStore& store, NodeIndex node);
/// For a box that is no longer large.
void drop_runs(BoxStore& store, NodeIndex node);

}  // namespace smalti::detail
