// The box of a span of text: what CSS calls an inline box, or an atomic inline.
#pragma once

#include <smalti/box_style.hpp>
#include <smalti/picture.hpp>

namespace smalti {

/// CSS's `vertical-align`.
struct VerticalAlign {
  enum class To : std::uint8_t { baseline, sub, super, middle, text_top, text_bottom, top, bottom };

  To to = To::baseline;
  /// Raises a box that is aligned to the baseline. A percentage is of its own line height.
  Length raise;

  friend bool operator==(const VerticalAlign&, const VerticalAlign&) = default;
};

/// CSS's `unicode-bidi`.
enum class UnicodeBidi : std::uint8_t { normal, embed, isolate, bidi_override, isolate_override, plaintext };

/// The border box of an atomic span.
struct AtomicSize {
  Size size;
  /// From the top. Unset means the bottom of the margin, as for an image.
  std::optional<double> baseline;
};

/// Percentages of margin and padding are of the paragraph's width, and count as zero in its min-content and
/// max-content widths. A span that is split between lines has its left and right edges only at its two ends.
struct InlineBox {
  Color background_color = transparent;
  Shared<Background> background;
  Shared<Edges> edges;
  Shared<CornerRadii> radii;
  /// Those at the top and the bottom apply only to an atomic span.
  Sides<Length> margin;
  VerticalAlign vertical_align;

  /// CSS's `direction`. Unset means the parent's.
  std::optional<bool> right_to_left;
  UnicodeBidi bidi = UnicodeBidi::normal;

  /// For an atomic span, whose content is the picture, if that is set.
  AtomicSize atomic;
  Shared<Picture> picture;

  /// Leaves the span and those inside it out when the paragraph is painted, so that the app can paint them
  /// as a `ParagraphPart`: in a layer, at an offset, or not at all.
  bool painted_apart = false;
};

}  // namespace smalti
