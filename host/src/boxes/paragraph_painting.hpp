#pragma once

#include <smalti/display_list.hpp>

#include "text/paragraph/paragraph_data.hpp"

namespace smalti::detail {

/// A part of a paragraph, at its place.
struct ShownText {
  /// Null if there is no text.
  const Paragraph* paragraph = nullptr;
  Point corner;
  ParagraphPart part;
};

/// For `background-clip: text`: clips whose union is the shape of the glyphs. It throws as "text/failing.hpp"
/// describes.
std::vector<Clip> text_clips(const ShownText& text, double device_scale);

/// The shadows, the background, the border and the picture of one fragment of a span.
void paint_inline_box(DisplayList& list, const ParagraphData& paragraph, const PaintedFragment& box,
                      Point corner);
void paint_inline_outline(DisplayList& list, const ParagraphData& paragraph, const PaintedFragment& box,
                          Point corner);

}  // namespace smalti::detail
