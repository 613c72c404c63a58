#pragma once

#include <smalti/engine.hpp>

#include "output/box_writer.hpp"
#include "tree/node_store.hpp"

namespace smalti::layout {

/// What a LayoutTree holds.
struct Store {
  explicit Store(Element root) : nodes(std::move(root)) {}

  NodeStore nodes;
  BoxTree boxes;
  BoxOwners owners;
  /// None for the engine's.
  std::optional<FontContext> fonts;
  /// Those of the last layout. The engine is unset if no box can be kept.
  std::optional<Engine> engine;
  Canvas canvas;
  LayoutStats stats;
};

/// Updates the boxes, refreshes the fragments that the edits reach, and writes what changed to `target`.
/// Throws a LayoutFailure.
void run_layout_pass(Store& store, const Engine& engine, const Canvas& canvas, BoxTree& target);

}  // namespace smalti::layout
