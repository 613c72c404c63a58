#pragma once

#include "tree/node_store.hpp"

namespace smalti::layout {

/// The inline content of a list item's marker. Null if it has none.
std::unique_ptr<InlineContent> marker_content(const Node& item);

}  // namespace smalti::layout
