#pragma once

#include <smalti/box_tree.hpp>

#include <cstdint>
#include <deque>
#include <limits>
#include <vector>

#include "boxes/tree_text.hpp"

namespace smalti::detail {

using NodeIndex = std::uint32_t;
inline constexpr NodeIndex no_node = std::numeric_limits<NodeIndex>::max();

struct BoxNode {
  Box box;
  NodeIndex parent = no_node, first_child = no_node, last_child = no_node;
  NodeIndex previous = no_node, next = no_node;
  /// Rises when the node is removed and when its slot is used again, so it is odd for a free slot.
  std::uint32_t generation = 0;
};

/// What a BoxTree holds. The root is node 0.
struct BoxStore {
  /// A deque, so that growing neither moves a box that the app refers to nor doubles the memory.
  std::deque<BoxNode> nodes;
  std::vector<NodeIndex> free_slots;
  /// None for the engine's.
  std::optional<FontContext> fonts;
  TreeText text;

  std::uint64_t hit_id(NodeIndex node) const { return std::uint64_t{nodes[node].generation} << 32 | node; }
};

}  // namespace smalti::detail
