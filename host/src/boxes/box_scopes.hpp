// What each kind of scope pushes: a box's sticky frame, its parent's perspective, its group, and its overflow
// clip or scroll frame.
#pragma once

#include "boxes/scopes.hpp"

namespace smalti::detail {

/// The parts of one scroll frame must be made in paint order.
std::shared_ptr<const Push> make_push(const PlacedRun& run, const Scope& scope);

/// Whether transactions can refer to its scroll frame.
bool has_scroll_id(const PlacedBox& placed);
bool has_scrollbars(const PlacedBox& placed);
/// Gives each scroll frame's bars to its last part, once all are written, so that they lie above its content.
void add_scrollbars(PlacedRun& run);

}  // namespace smalti::detail
