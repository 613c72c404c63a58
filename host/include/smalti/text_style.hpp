// Text and its CSS properties, before it is laid out.
#pragma once

#include <smalti/color.hpp>
#include <smalti/font_variant.hpp>
#include <smalti/geometry.hpp>
#include <smalti/inline_box.hpp>
#include <smalti/shared.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace smalti {

/// An OpenType feature or a variation axis, such as {"tnum", 1} or {"wght", 650}.
struct FontSetting {
  /// Four ASCII characters.
  std::string tag;
  float value = 1;

  friend bool operator==(const FontSetting&, const FontSetting&) = default;
};

/// line height = pixels + factor × font size
struct LineHeight {
  double pixels = 0, factor = 0;
};

enum class WhiteSpace { normal, nowrap, pre, pre_wrap, pre_line, break_spaces };
enum class OverflowWrap { normal, break_word, anywhere };
enum class WordBreak { normal, break_all, keep_all, break_word };
enum class Hyphens { none, manual, automatic };
enum class TextTransform { none, capitalize, uppercase, lowercase, full_width };

/// distance between tab stops = pixels + spaces × the advance of a space
struct TabSize {
  double spaces = 8, pixels = 0;
};

struct TextDecoration {
  enum class Style { solid, double_line, dotted, dashed, wavy };

  bool underline = false, overline = false, line_through = false;
  Style style = Style::solid;
  /// Unset means the text's colour.
  std::optional<Color> color;
  /// Unset means a tenth of the font size.
  std::optional<double> thickness;
};

struct TextShadow {
  /// Unset means the text's colour.
  std::optional<Color> color;
  Point offset;
  double blur_radius = 0;
};

/// A stroke centred on the glyphs' outlines, as CSS's `-webkit-text-stroke`.
struct TextStroke {
  double width = 0;
  /// Unset means the text's colour.
  std::optional<Color> color;
};

struct TextStyle {
  /// The font stack. Families are tried in order for each character, and then the installed fallback fonts.
  /// CSS's generic names, such as "serif", map to the platform's choice. Empty means "sans-serif".
  std::vector<std::string> families;
  double size = 16;
  Color color = black;
  /// From 1 to 1000; bold is 700.
  float weight = 400;
  bool italic = false;
  /// A percentage of the normal width.
  float stretch = 100;
  bool small_caps = false;
  /// Unset means `normal`, which uses the fonts' metrics.
  std::optional<LineHeight> line_height;
  double letter_spacing = 0, word_spacing = 0;
  std::vector<FontSetting> features, variations;
  /// A BCP 47 tag. If empty, the language is guessed from the script.
  std::string language;
  WhiteSpace white_space = WhiteSpace::normal;
  OverflowWrap overflow_wrap = OverflowWrap::normal;
  Hyphens hyphens = Hyphens::manual;
  TextDecoration decoration;
  /// The first is on top.
  std::vector<TextShadow> shadows;
  WordBreak word_break = WordBreak::normal;
  /// Fills the glyphs in place of `color`, as CSS's `-webkit-text-fill-color`.
  std::optional<Color> fill_color;
  TextStroke stroke;
  /// CSS's `paint-order: stroke`: the fill covers the inner half of the stroke.
  bool stroke_first = false;
  /// Whether a font's `opsz` axis follows `size`, unless `variations` sets it.
  bool optical_sizing = true;
  /// `small_caps` stands for `Caps::small`, if this names no capitals.
  FontVariant variant;
  /// Follows `language`. Offsets still refer to the text as it was given.
  TextTransform transform = TextTransform::none;
  TabSize tab_size;
  /// From the baseline down to an underline. A percentage is of the font size. Unset means `auto`.
  std::optional<Length> underline_offset;
  /// Whether underlines and overlines leave gaps for the glyphs that cross them.
  bool skip_ink = true;
};

enum class TextAlign { start, end, left, right, center, justify };

struct TextIndent {
  /// A percentage is of the paragraph's width.
  Length length;
  /// Also indents the line after each forced break.
  bool each_line = false;
  /// Indents the other lines instead.
  bool hanging = false;
};

struct ParagraphStyle {
  TextAlign align = TextAlign::start;
  bool right_to_left = false;
  /// CSS's `text-overflow: ellipsis`. In a box, it needs an overflow other than `visible`.
  bool ellipsis = false;
  /// CSS's `line-clamp`: keeps this many lines, and ends the last with an ellipsis if any were dropped. 0
  /// keeps all.
  std::uint32_t max_lines = 0;
  /// For the last line, and for each before a forced break. Unset means `align`, but `start` for `justify`.
  std::optional<TextAlign> align_last;
  TextIndent indent;
  /// CSS's `text-wrap: balance`: evens out the lines between two forced breaks, if there are at most six.
  bool balance = false;
  /// `plaintext` takes the direction from the text, and the overrides impose it on every character.
  UnicodeBidi bidi = UnicodeBidi::normal;
  /// The quirk of pages without a doctype: the paragraph or a span adds height only to lines on which it has
  /// text of its own.
  bool line_height_quirk = false;
};

struct TextSpan {
  /// Only a `text` span has text, or spans inside it.
  enum class Kind : std::uint8_t {
    text,
    /// A box that lines treat as one character, such as an image or an inline block.
    atomic,
    /// A point that takes no room, such as the static position of a float or of an absolute box.
    anchor,
    /// As HTML's <br> and <wbr>.
    line_break,
    break_opportunity
  };

  /// UTF-8. It comes before the spans inside this one.
  std::string text;
  /// If unset, the span uses its parent's style, or its Text's.
  Shared<TextStyle> style;
  /// Inline padding before and after the span, which adds to that of `box`.
  double padding_start = 0, padding_end = 0;
  /// Spans nest as the entries of an outline do: the parent is the nearest earlier span of a smaller depth.
  std::uint32_t depth = 0;
  Kind kind = Kind::text;
  Shared<InlineBox> box;
};

struct Text {
  std::vector<TextSpan> spans;
  /// The paragraph's style. It is the strut that sets each line's minimum height, and its decoration
  /// propagates to all spans.
  Shared<TextStyle> style;
  ParagraphStyle paragraph;
};

}  // namespace smalti
