#pragma once

#include <smalti/layout/layout_style.hpp>
#include <smalti/layout/list_style.hpp>

#include <functional>
#include <optional>

namespace smalti {

/// The content box that an app's leaf is asked to fill.
struct MeasureRequest {
  /// The width to wrap to: 0 asks for the min-content width, and infinity for the max-content width.
  double width = 0;
  /// Set if it is known.
  std::optional<double> height;
};

struct Measurement {
  Size size;
  /// From the top of the content. If unset, the box sits on the baseline, as an image does.
  std::optional<double> baseline;
};

/// Answers are cached, so it must give the same one to the same request until its element is edited.
using MeasureFunction = std::function<Measurement(const MeasureRequest&)>;

/// A node of a LayoutTree with its computed style. Copies share their styles.
struct Element {
  /// What HTML's rendering rules add to CSS.
  enum class Role : std::uint8_t {
    none,
    /// A forced line break, as <br>. It takes `clear`.
    line_break,
    /// As <wbr>.
    break_opportunity,
    /// It shrinks to fit even as a block, and a block's content is centred vertically.
    button,
    /// A field of one line: as a button, but its content stays centred when it overflows, and it has its
    /// text's baseline even if it is empty or clips.
    text_field,
    /// Its first child that is a `legend` lies on its top border.
    fieldset,
    legend,
  };

  Shared<LayoutStyle> style;
  /// How it is painted, and its id, borders, padding and overflow. Layout sets `rect`, `position`, `flow` and
  /// `sticky`. A Picture, a Drawing or a View makes it a replaced element, of whose children only the
  /// absolutely positioned are laid out. Text goes in text nodes, not here.
  Box box;
  /// If unset, they are the parent's, without its ellipsis and its clamp. Decorations propagate to the text
  /// of descendants as CSS says. The paragraph style has the element's `direction`.
  Shared<TextStyle> text_style;
  Shared<ParagraphStyle> paragraph;
  /// For `Display::list_item`.
  Shared<ListStyle> list;

  /// Makes it a replaced element of this size. If unset, a Picture has its image's size, and a Drawing the
  /// ratio of its view box. With neither a size nor a ratio, it is 300x150.
  Shared<NaturalSize> natural_size;
  /// Makes it a leaf whose content the app measures. It is sized as a block of text is.
  Shared<MeasureFunction> measure;

  Role role = Role::none;
  /// For a table cell, and `column_span` for a column or a group of them too. They are clamped to 1,000 and
  /// 65,534, and a `row_span` of 0 runs to the end of the row group.
  std::uint32_t column_span = 1, row_span = 1;
  /// A list item's number. If unset, it is one more than that of the list item before it in its parent.
  std::optional<std::int32_t> ordinal;
};

}  // namespace smalti
