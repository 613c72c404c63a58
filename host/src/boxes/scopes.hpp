// The scopes that boxes open in a display list, as a tree.
//
// CSS's paint order and its clips do not nest alike. A box is painted in several phases, a z-index moves it
// away from its siblings, and a fixed box leaves the clips of its ancestors. So each box is told which scope
// it lies in, and the writer closes and opens scopes to get from one item to the next (see scope_writer.hpp).
//
// A box has three chains of scopes inside it: for ordinary content, and for absolute and for fixed
// descendants, which lack the clips that they escape. Nothing escapes a group, so where the chains differ it
// is on each of them, and its parts are composited separately.
#pragma once

#include <deque>

#include "boxes/placed_box.hpp"

namespace smalti::detail {

struct Scope {
  enum class Kind : std::uint8_t { root, sticky, perspective, group, overflow };

  Kind kind = Kind::root;
  /// Which of the chains of the run's parent this one continues.
  Escape escape = Escape::none;
  /// For the paint order's own use.
  bool has_topmost = false;
  std::uint32_t depth = 0;
  Scope* parent = nullptr;
  /// For a perspective, the parent of the box that opens it: null if that is the run's parent.
  PlacedBox* box = nullptr;
};

/// Sets each box's scopes, which the result owns.
std::deque<Scope> build_scopes(PlacedRun& run);

}  // namespace smalti::detail
