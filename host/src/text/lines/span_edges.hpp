#pragma once

#include "text/lines/line_context.hpp"
#include "text/lines/line_item.hpp"

namespace smalti::detail {

/// The items of a line, in visual order, with a left and a right edge round each fragment of a span. The
/// edges nest as brackets do.
std::vector<LineItem> with_span_edges(const LineContext& context, const BrokenLine& line,
                                      std::span<const LineItem> items);

}  // namespace smalti::detail
