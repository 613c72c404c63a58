#pragma once

#include <smalti/box_tree.hpp>

#include <deque>
#include <vector>

#include "base/serial.hpp"
#include "boxes/edit_log.hpp"
#include "boxes/id_counts.hpp"
#include "boxes/paint_settings.hpp"
#include "boxes/sibling_runs.hpp"
#include "boxes/tree_text.hpp"

namespace smalti::detail {

struct BoxNode {
  Box box;
  NodeIndex parent = no_node, first_child = no_node, last_child = no_node;
  NodeIndex previous = no_node, next = no_node;
  /// Rises when the node is removed and when its slot is used again, so it is odd for a free slot.
  std::uint32_t generation = 0;
  /// The sum of the children's `capped_size`.
  std::uint32_t children_size = 0;
  /// It or something inside it has changed since the last paint. Then its ancestors and its run are dirty
  /// too.
  bool dirty = false;
  /// It is in the store's `borrowed`.
  bool is_borrowed = false;
  /// The leaf that it lies in, if its parent has runs.
  RunNode* run = nullptr;
  /// Those of its children, if it was large when it was last painted.
  std::unique_ptr<SiblingRuns> runs;

  /// The boxes in its subtree, counted until there are enough to make it large.
  std::uint32_t capped_size() const { return 1 + std::min(children_size, max_small_subtree); }
  bool is_large() const { return capped_size() > max_small_subtree; }
  /// How many boxes are painted with the run that it lies in.
  std::uint32_t weight() const { return is_large() ? 1 : capped_size(); }
};

/// What a BoxTree holds. The root is node 0.
struct BoxStore {
  /// A deque, so that growing neither moves a box that the app refers to nor doubles the memory.
  std::deque<BoxNode> nodes;
  std::vector<NodeIndex> free_slots;
  std::uint64_t serial = next_serial();
  EditLog edits;
  /// The slots for which `edit` has given out a reference since the last paint.
  std::vector<NodeIndex> borrowed;
  /// None for the engine's.
  std::optional<FontContext> fonts;
  TreeText text;
  IdCounts ids;
  /// Those of the last paint, and its result.
  PaintSettings settings;
  DisplayList painted;

  NodeId id_of(NodeIndex node) const { return {node, nodes[node].generation}; }
  std::uint64_t hit_id(NodeIndex node) const { return std::uint64_t{nodes[node].generation} << 32 | node; }
};

}  // namespace smalti::detail
