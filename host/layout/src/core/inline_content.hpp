#pragma once

#include <smalti/layout/element.hpp>
#include <smalti/shaped_text.hpp>

#include "core/units.hpp"

namespace smalti::layout {

struct LayoutBox;

/// One span of an inline formatting context.
struct InlineItem {
  enum class Kind : std::uint8_t {
    text,
    inline_box,
    atomic,
    floating,
    absolute,
    line_break,
    break_opportunity,
    /// A list marker that is an image, a disc, a circle or a square.
    bullet,
  };

  Kind kind = Kind::text;
  /// An inline box that is split by a block has its start edge in its first part, and its end edge in its
  /// last.
  bool has_start = true, has_end = true;
  bool right_to_left = false;
  /// As in TextSpan.
  std::uint32_t depth = 0;
  const std::string* text = nullptr;
  const Element* element = nullptr;
  /// If unset, it is the parent's.
  Shared<TextStyle> style;
  /// For an atomic inline, a float or an absolute box, and for an inline box that is painted as a layer.
  LayoutBox* box = nullptr;
};

/// The content of a block container that holds lines.
struct InlineContent {
  std::vector<InlineItem> items;
  /// Unset until it is needed, and after an edit.
  std::optional<ShapedText> shaped;
  /// The lines at the last width, if they depend on nothing else. A box is often laid out again only to be
  /// stretched.
  Shared<PlacedText> last_text;
  Px last_width = 0;
  /// What a list marker says.
  std::string generated_text;
  /// That of its bullet, once it is shaped.
  AtomicSize bullet_size;

  void invalidate() {
    shaped.reset();
    last_text = {};
  }
};

}  // namespace smalti::layout
