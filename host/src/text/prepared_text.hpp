#pragma once

#include <smalti/text_style.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace smalti::detail {

/// The text's own style is run 0, and each span that has a style adds one.
struct StyledRun {
  const TextStyle* style;
};

/// In UTF-16 code units. A longer grapheme cluster is split and shaped in parts, because shaping time is
/// quadratic in a cluster's length.
inline constexpr std::uint32_t max_cluster_length = 128;

enum class Break : std::uint8_t { none, allowed, with_hyphen };

/// Layout data for one UTF-16 code unit. Each stage of layout fills in its part.
struct TextUnit {
  /// The byte offset in the spans' concatenated UTF-8.
  std::uint32_t source = 0;
  std::uint32_t run = 0;
  /// A grapheme cluster's whole advance is stored on its first code unit.
  float advance = 0;
  bool starts_cluster = true;
  /// It stands for a span's padding, and its advance is fixed.
  bool is_padding = false;
  /// Whether a line may start here.
  Break line_break = Break::none;
};

/// The spans as one UTF-16 string, after CSS's white space collapsing. Every remaining line feed is a forced
/// break. It points to the Text's styles.
struct PreparedText {
  explicit PreparedText(const Text& text);

  std::uint32_t size() const { return static_cast<std::uint32_t>(string.size()); }
  const TextStyle& style_at(std::uint32_t at) const { return *runs[units[at].run].style; }
  std::uint32_t cluster_end(std::uint32_t at) const {
    while (!units[++at].starts_cluster) {
    }
    return at;
  }
  std::u16string_view cluster(std::uint32_t at) const {
    return std::u16string_view(string).substr(at, cluster_end(at) - at);
  }
  double width_of(std::uint32_t begin, std::uint32_t end) const {
    double width = 0;
    for (; begin < end; ++begin) width += units[begin].advance;
    return width;
  }

  std::u16string string;
  /// One for each code unit, plus a sentinel for the end.
  std::vector<TextUnit> units;
  std::vector<StyledRun> runs;
  std::string_view han_language;
};

constexpr bool collapses_spaces(WhiteSpace mode) {
  return mode == WhiteSpace::normal || mode == WhiteSpace::nowrap || mode == WhiteSpace::pre_line;
}

constexpr bool wraps(WhiteSpace mode) {
  return mode != WhiteSpace::nowrap && mode != WhiteSpace::pre;
}

}  // namespace smalti::detail
