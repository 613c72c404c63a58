// Writes fragments to a BoxTree, and lays out the absolutely positioned boxes on the way.
//
// It edits a node only if that would change it, and skips a subtree whose fragment is the one that it last
// wrote. So the BoxTree repaints only what moved.
#pragma once

#include "core/context.hpp"

namespace smalti::layout {

/// The box that each node of the BoxTree was last written for, by the node's index.
class BoxOwners {
 public:
  void set(NodeId node, LayoutBox* box);
  LayoutBox* find(NodeId node) const;

 private:
  struct Entry {
    NodeId node;
    LayoutBox* box = nullptr;
  };
  std::vector<Entry> entries_;
};

class BoxWriter {
 public:
  BoxWriter(Context& context, BoxTree& tree, BoxOwners& owners)
      : context_(context), tree_(tree), owners_(owners) {}

  /// Removes the nodes of a box that has been discarded.
  void forget(LayoutBox& box);
  void write_root(LayoutBox& root);
  /// For a box whose parent's fragment has not changed. It does nothing if the box is up to date, or has no
  /// node.
  void write_in_place(LayoutBox& box);

 private:
  /// `next` is the node that should be the box's. If it is not, a node is inserted before it.
  void write(const Placement& placement, std::optional<NodeId>& next);
  void write_children(LayoutBox& box, bool has_changed);
  void write_extra(LayoutBox& box, Box extra, const std::optional<NodeId>& next);
  NodeId insert(const LayoutBox& parent, Box box, const std::optional<NodeId>& next);
  void remove_extras(LayoutBox& box);
  Rect painted_rect(const LayoutBox& box) const;

  Context& context_;
  BoxTree& tree_;
  BoxOwners& owners_;
};

}  // namespace smalti::layout
