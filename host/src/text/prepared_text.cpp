#include "text/prepared_text.hpp"

#include <unicode/utf16.h>
#include <unicode/utf8.h>

#include <cmath>

#include "base/deadline.hpp"
#include "text/failing.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {
namespace {

/// U+2060 stands in for a span's padding: it has no width, direction or glyph, and forbids a break beside it.
constexpr char16_t word_joiner = 0x2060;

void check_style(const TextStyle& style) {
  const LineHeight height = style.line_height.value_or(LineHeight{});
  if (!(style.size >= 0) ||
      !std::isfinite(style.size + style.letter_spacing + style.word_spacing + style.weight + style.stretch +
                     style.stroke.width + height.pixels + height.factor)) {
    fail_text({ErrorCode::invalid_argument,
               "a text style has a negative size, or a value that is not a finite number"});
  }
}

class WhiteSpaceCollapser {
 public:
  explicit WhiteSpaceCollapser(PreparedText& out) : out_(out) {}

  void add_span(const TextSpan& span, std::uint32_t run) {
    const WhiteSpace mode = out_.runs[run].style->white_space;
    const bool keeps_lines = mode != WhiteSpace::normal && mode != WhiteSpace::nowrap;
    add_padding(span.padding_start, run);
    const auto* bytes = reinterpret_cast<const std::uint8_t*>(span.text.data());
    const auto length = static_cast<std::int32_t>(span.text.size());
    for (std::int32_t at = 0; at < length;) {
      const TextUnit unit{source_ + static_cast<std::uint32_t>(at), run};
      UChar32 character = 0;
      // NOLINTNEXTLINE(bugprone-inc-dec-in-conditions): it is inside ICU's macro.
      U8_NEXT_OR_FFFD(bytes, at, length, character);
      if (character == '\r' && at < length && bytes[at] == '\n') ++at;
      if (character == '\r') character = '\n';

      if (character == '\n' && keeps_lines) {
        space_.reset();
        push(u'\n', unit);
      } else if (collapses_spaces(mode) && (character == ' ' || character == '\t' || character == '\n')) {
        if (!space_ && line_has_text_) space_ = unit;
      } else {
        add_character(character, unit);
      }
    }
    source_ += static_cast<std::uint32_t>(length);
    add_padding(span.padding_end, run);
  }

  void finish() { out_.units.push_back({space_ ? space_->source : source_}); }

 private:
  void push(char16_t code, const TextUnit& unit) {
    out_.string.push_back(code);
    out_.units.push_back(unit);
    if (!unit.is_padding) line_has_text_ = code != '\n';
  }

  void add_character(UChar32 character, const TextUnit& unit) {
    if (space_) push(u' ', *std::exchange(space_, std::nullopt));
    if (character > 0xffff) push(U16_LEAD(character), unit);
    push(character > 0xffff ? U16_TRAIL(character) : static_cast<char16_t>(character), unit);
  }

  void add_padding(double width, std::uint32_t run) {
    if (width > 0) add_character(word_joiner, {source_, run, static_cast<float>(width), true, true});
  }

  PreparedText& out_;
  std::uint32_t source_ = 0;
  /// Collapsed white space, which becomes one space if more text follows on its line.
  std::optional<TextUnit> space_;
  bool line_has_text_ = false;
};

}  // namespace

PreparedText::PreparedText(const Text& text) : runs{{&*text.style}} {
  std::uint64_t bytes = 0;
  for (const TextSpan& span : text.spans) bytes += span.text.size() + 2;
  if (bytes > 1 << 30)
    fail_text({ErrorCode::limit_exceeded, "a paragraph cannot hold more than 1 GiB of text"});
  units.reserve(bytes + 1);

  WhiteSpaceCollapser collapser(*this);
  for (const TextSpan& span : text.spans) {
    if (span.style) runs.push_back({&*span.style});
    collapser.add_span(span, span.style ? static_cast<std::uint32_t>(runs.size() - 1) : 0);
  }
  collapser.finish();
  for (const StyledRun& run : runs) check_style(*run.style);

  const std::vector<bool> starts = cluster_starts(string);
  DeadlinePoller poll;
  for (std::size_t at = 0, start = 0; at < string.size(); ++at) {
    poll();
    units[at].starts_cluster = starts[at] || (at - start >= max_cluster_length && !U16_IS_TRAIL(string[at]));
    if (units[at].starts_cluster) start = at;
  }
  han_language = han_language_of(string);
}

}  // namespace smalti::detail
