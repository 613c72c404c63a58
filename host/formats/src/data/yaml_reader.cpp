#include <fmt/format.h>
#include <yaml.h>

#include <algorithm>
#include <charconv>
#include <new>

#include "data/data_builder.hpp"
#include "data/encoding.hpp"

namespace smalti::formats {
namespace {

std::string_view as_text(const yaml_char_t* text) {
  return text ? reinterpret_cast<const char*>(text) : "";
}

Location location_of(const yaml_mark_t& mark) {
  return {static_cast<std::uint32_t>(mark.line + 1), static_cast<std::uint32_t>(mark.column + 1)};
}

/// `comment` starts after the '#'.
TrailingComment classify_comment(std::string_view comment) {
  if (comment.empty() || static_cast<unsigned char>(comment[0]) <= ' ' || comment[0] == '#')
    return TrailingComment::none;
  const std::size_t digits = std::min(comment.find_first_not_of("0123456789abcdefABCDEF"), comment.size());
  const bool word_goes_on =
      digits < comment.size() && to_lower(comment[digits]) >= 'g' && to_lower(comment[digits]) <= 'z';
  const bool is_color = !word_goes_on && (digits == 3 || digits == 4 || digits == 6 || digits == 8);
  return is_color ? TrailingComment::hex_color : TrailingComment::word;
}

/// JSON writes an emoji as two \u escapes, which libyaml refuses; it takes one \U escape.
std::string with_surrogates_joined(std::string_view text) {
  const auto escape_at = [text](std::size_t at) {
    unsigned unit = 0;
    if (at + 6 <= text.size() && text.substr(at, 2) == "\\u")
      std::from_chars(&text[at + 2], &text[at + 5] + 1, unit, 16);
    return unit;
  };
  std::string joined;
  for (std::size_t at = 0; at < text.size();) {
    if (const unsigned high = escape_at(at); high >> 10 == 0x36 && escape_at(at + 6) >> 10 == 0x37) {
      joined += fmt::format("\\U{:08X}", 0x10000 + ((high & 0x3ff) << 10 | (escape_at(at + 6) & 0x3ff)));
      at += 12;
    } else {
      const std::size_t length = text[at] == '\\' ? 2 : 1;
      joined += text.substr(at, length);
      at += length;
    }
  }
  return joined;
}

/// Whether the end of `text` lies inside quotes that open on its last line.
bool ends_in_quotes(std::string_view text) {
  text.remove_prefix(text.rfind('\n') + 1);
  char open = 0, before = ' ';
  for (const char c : text) {
    const bool in_word = to_lower(before) >= 'a' && to_lower(before) <= 'z';
    if (c == open && before != '\\') {
      open = 0;
    } else if (open == 0 && (c == '"' || c == '\'') && !in_word) {
      open = c;
    }
    before = c;
  }
  return open != 0;
}

/// A hint for an error at the end of `before`, if it lies in a value that has YAML's punctuation.
std::string quoting_hint(std::string_view before, std::string_view after) {
  before.remove_prefix(before.rfind('\n') + 1);
  const std::size_t colon = before.find(": ");
  if (colon == before.npos || after.empty()) return {};
  const std::string_view value = trimmed(before.substr(colon + 2));
  if (after.starts_with(':'))
    return "; YAML reads a ':' before a space as the end of a key, so quote a value that has one";
  const char first = value.empty() ? after[0] : value[0];
  // A list or a mapping that is not closed yet is more likely just that.
  const bool closed = value.ends_with(']') || value.ends_with('}');
  if (first == '"' || first == '\'')
    return "; if the quotes are part of the value, quote all of it with the other kind";
  if (std::string_view("@`%*&!|>-?,]}").find(first) == std::string_view::npos &&
      !(closed && (first == '[' || first == '{')))
    return {};
  return fmt::format("; if this is text, quote it, because it starts with '{}'", first);
}

class YamlReader {
 public:
  YamlReader(std::string_view text, DataBuilder& builder) : text_(text), builder_(builder) {
    if (!yaml_parser_initialize(&parser_)) throw std::bad_alloc();
    const char* start = text.empty() ? "" : text.data();
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const unsigned char*>(start), text.size());
    yaml_parser_set_encoding(&parser_, YAML_UTF8_ENCODING);
  }
  YamlReader(const YamlReader&) = delete;
  YamlReader& operator=(const YamlReader&) = delete;
  ~YamlReader() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  std::optional<SyntaxError> read() {
    while (event_.type != YAML_STREAM_END_EVENT) {
      yaml_event_delete(&event_);
      if (!yaml_parser_parse(&parser_, &event_)) return syntax_error();
      handle_event();
    }
    return std::nullopt;
  }

 private:
  void handle_event() {
    const Location location = location_of(event_.start_mark);
    const auto& data = event_.data;
    switch (event_.type) {
      case YAML_SCALAR_EVENT: return handle_scalar(location);
      case YAML_ALIAS_EVENT: return builder_.alias(location, std::string(as_text(data.alias.anchor)));
      case YAML_SEQUENCE_START_EVENT:
        return builder_.begin(location, DataKind::list, as_text(data.sequence_start.anchor));
      case YAML_MAPPING_START_EVENT:
        return builder_.begin(location, DataKind::mapping, as_text(data.mapping_start.anchor));
      case YAML_SEQUENCE_END_EVENT:
      case YAML_MAPPING_END_EVENT: return builder_.end();
      case YAML_DOCUMENT_START_EVENT:
        if (++documents_ > 1 && !trimmed(rest_after(event_.end_mark)).empty()) {
          builder_.tree().fail(location, "a second YAML document starts here, and a file may hold only one");
        }
        return;
      default: return;
    }
  }

  void handle_scalar(Location location) {
    const auto& scalar = event_.data.scalar;
    const bool plain = scalar.style == YAML_PLAIN_SCALAR_STYLE;
    TrailingComment tail = TrailingComment::none;
    std::string_view rest = rest_after(event_.end_mark);
    if (plain) {
      while (rest.starts_with(' ') || rest.starts_with('\t')) rest.remove_prefix(1);
      if (rest.starts_with('#')) tail = classify_comment(rest.substr(1));
      if (tail == TrailingComment::hex_color) commented_color_ = location;
    }
    builder_.scalar(location, plain && scalar.length == 0 ? DataKind::empty : DataKind::scalar,
                    {reinterpret_cast<const char*>(scalar.value), scalar.length}, as_text(scalar.anchor),
                    tail);
  }

  /// libyaml's marks count characters. They come in order, so one pass finds their bytes.
  std::string_view rest_after(const yaml_mark_t& mark) {
    for (; characters_ < mark.index && bytes_ < text_.size(); ++characters_) {
      ++bytes_;
      while (bytes_ < text_.size() && (text_[bytes_] & 0xc0) == 0x80) ++bytes_;
    }
    return text_.substr(bytes_);
  }

  SyntaxError syntax_error() {
    if (parser_.error == YAML_MEMORY_ERROR) throw std::bad_alloc();
    const Location location = parser_.error == YAML_READER_ERROR
                                  ? LocationTracker(text_).at(parser_.problem_offset)
                                  : location_of(parser_.problem_mark);
    std::string message = fmt::format("bad YAML: {}", parser_.problem);
    if (parser_.context) {
      message += fmt::format(", {} that starts on line {}", parser_.context, parser_.context_mark.line + 1);
    }
    // In a flow mapping the comment swallows the closing brace, so the parser fails later.
    const std::string_view read = rest_after({});
    const std::string_view ahead = read.substr(0, read.size() - rest_after(parser_.problem_mark).size());
    for (std::size_t at = ahead.find(" #"); !commented_color_ && at != ahead.npos;
         at = ahead.find(" #", at + 1)) {
      if (classify_comment(ahead.substr(at + 2)) != TrailingComment::hex_color ||
          ends_in_quotes(ahead.substr(0, at)))
        continue;
      commented_color_ = LocationTracker(text_).at(static_cast<std::size_t>(&ahead[at] - text_.data()));
    }
    const std::string_view behind = rest_after(parser_.problem_mark);
    const std::uint32_t line =
        location_of(parser_.context ? parser_.context_mark : parser_.problem_mark).line;
    // An odd space after a key also hides the quotes that follow it, and makes the value run on into the next
    // line.
    std::string hint;
    for (const std::uint32_t suspect : {line, location.line, location.line - 1}) {
      const std::string_view text = line_of(text_, suspect);
      const std::string_view up_to_value = text.substr(0, text.find(": "));
      if (hint.empty() && !text.starts_with('#'))
        hint = odd_space_hint(up_to_value, fmt::format("line {}", suspect));
    }
    if (hint.empty() && commented_color_) {
      hint = fmt::format("; on line {}, YAML reads '#' as the start of a comment, so quote that colour",
                         commented_color_->line);
    }
    if (hint.empty() && behind.starts_with('\t')) hint = "; YAML is indented with spaces, not tabs";
    if (hint.empty()) hint = syntax_hint(text_, line);
    message += hint.empty() ? quoting_hint(text_.substr(0, text_.size() - behind.size()), behind) : hint;
    return {location, message};
  }

  std::string_view text_;
  DataBuilder& builder_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  std::size_t characters_ = 0, bytes_ = 0;
  int documents_ = 0;
  std::optional<Location> commented_color_;
};

}  // namespace

DataTree read_yaml(std::string_view text, const std::string& name, const Limits& limits) {
  DataBuilder builder(name, limits);
  const std::optional<SyntaxError> error = YamlReader(text, builder).read();
  if (!error) return builder.finish();
  if (error->message.find("Unicode character escape") != std::string::npos) {
    if (const std::string joined = with_surrogates_joined(text); joined != text)
      return read_yaml(joined, name, limits);
  }
  builder.tree().fail(error->location, error->message);
}

}  // namespace smalti::formats
