#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "text/inline_tree.hpp"

namespace smalti::detail {

/// In UTF-16 code units. A longer grapheme cluster is split and shaped in parts, because shaping time is
/// quadratic in a cluster's length.
inline constexpr std::uint32_t max_cluster_length = 128;

enum class Break : std::uint8_t { none, allowed, with_hyphen };

/// One UTF-16 code unit.
struct TextUnit {
  /// The byte offset in the spans' concatenated UTF-8.
  std::uint32_t source = 0;
  std::uint32_t node = 0;
  bool starts_cluster = true;
  /// It is a U+FFFC that stands for its node, an atomic span.
  bool is_atomic = false;
  /// Whether it is white space that, at the end of a line, does not count towards the width.
  bool hangs = false;
  /// Whether a line may start here.
  Break line_break = Break::none;
};

/// The spans as one UTF-16 string, after CSS's white space collapsing and `text-transform`. Every remaining
/// line feed is a forced break.
struct PreparedText {
  explicit PreparedText(const Text& text);

  std::uint32_t size() const { return static_cast<std::uint32_t>(string.size()); }
  const TextStyle& style_at(std::uint32_t at) const { return *nodes[units[at].node].style; }
  TextPosition end() const { return {size(), static_cast<std::uint32_t>(marks.size())}; }
  std::uint32_t cluster_end(std::uint32_t at) const {
    while (!units[++at].starts_cluster) {
    }
    return at;
  }
  std::u16string_view cluster(std::uint32_t at) const { return {string.data() + at, cluster_end(at) - at}; }

  std::u16string string;
  /// One for each code unit, plus a sentinel for the end.
  std::vector<TextUnit> units;
  std::vector<InlineNode> nodes;
  /// In order. None lies inside a grapheme cluster.
  std::vector<InlineMark> marks;
  ParagraphStyle paragraph;
  std::string_view han_language;
};

constexpr bool collapses_spaces(WhiteSpace mode) {
  return mode == WhiteSpace::normal || mode == WhiteSpace::nowrap || mode == WhiteSpace::pre_line;
}

constexpr bool wraps(WhiteSpace mode) {
  return mode != WhiteSpace::nowrap && mode != WhiteSpace::pre;
}

}  // namespace smalti::detail
