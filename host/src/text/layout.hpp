#pragma once

#include "text/font_library.hpp"
#include "text/prepared_text.hpp"

namespace smalti::detail {

/// Shapes the text, breaks it into lines and places them. There is a chain for each of its runs.
Paragraph lay_out(FontLibrary& library, PreparedText prepared, std::span<const ChainPointer> chains,
                  const ParagraphStyle& style, const LayoutOptions& options);

}  // namespace smalti::detail
