// The two halves of laying out text. Both throw as "text/failing.hpp" describes.
#pragma once

#include "text/shaping.hpp"

namespace smalti::detail {

/// There is a chain for each of the text's nodes. Without `wraps`, lines will break only where they must.
std::shared_ptr<const ShapedContent> shape_text(FontLibrary& library, PreparedText prepared,
                                                std::span<const ChainPointer> chains, double device_scale,
                                                bool wraps);

/// Breaks the text into lines of one width. It ignores `options.device_scale`, which the text already has.
Paragraph lay_out(FontLibrary& library, const std::shared_ptr<const ShapedContent>& text,
                  const LayoutOptions& options, bool ellipsis, AtomicSizes sizes = {});

}  // namespace smalti::detail
