#include "data/node_count.hpp"

#include "data/read_error.hpp"

#include <string>

namespace smalti::formats {
namespace {

constexpr bool is_blank(char c) {
  return static_cast<unsigned char>(c) <= ' ';
}

constexpr bool is_flow_indicator(char c) {
  return c == ',' || c == '[' || c == ']' || c == '{' || c == '}';
}

/// A minimal YAML scanner, which only tells structure from comments and scalars.
class NodeCounter {
 public:
  explicit NodeCounter(std::string_view text) : text_(text) {}

  std::uint64_t count() {
    while (at_ < text_.size()) {
      poll_deadline();
      scan_line();
      skip_to_line_end();
      ++at_;
    }
    return count_;
  }

 private:
  char peek(std::size_t ahead = 0) const { return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\n'; }
  bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
  bool at_indicator(char c) const { return peek() == c && is_blank(peek(1)); }

  void skip_spaces() {
    while (peek() == ' ' || peek() == '\t') ++at_;
  }

  void skip_to_line_end() {
    while (!at_line_end()) ++at_;
  }

  void skip_anchor_or_tag() {
    while (!is_blank(peek()) && !is_flow_indicator(peek())) ++at_;
  }

  void skip_quoted() {
    const char quote = text_[at_++];
    while (at_ < text_.size() && text_[at_] != quote) at_ += quote == '"' && text_[at_] == '\\' ? 2 : 1;
    ++at_;
  }

  void skip_plain(bool in_flow) {
    for (++at_; at_ < text_.size() && !at_indicator(':'); ++at_) {
      if (in_flow ? is_flow_indicator(peek()) : at_line_end()) return;
      if (peek() == '#' && is_blank(text_[at_ - 1])) return;
    }
  }

  /// From an opening bracket to the one that closes it.
  void scan_flow() {
    std::string open;
    do {
      const char c = peek();
      if (c == '{' && !open.empty() && open.back() == '[') ++count_;
      if (c == '{') poll_deadline();
      if (c == '{' || c == '[') open += c;
      if (c == '}' || c == ']') open.pop_back();
      if (is_blank(c) || is_flow_indicator(c) || c == ':' || at_indicator('?'))
        ++at_;
      else if (c == '"' || c == '\'')
        skip_quoted();
      else if (c == '#')
        skip_to_line_end();
      else if (c == '&' || c == '!')
        skip_anchor_or_tag();
      else
        skip_plain(true);
    } while (!open.empty() && at_ < text_.size());
  }

  void scan_line() {
    const std::size_t start = at_;
    if (text_.substr(at_).starts_with("--- ")) at_ += 4;
    skip_spaces();
    if (at_line_end() || (in_scalar_ && at_ - start > owner_column_)) return;
    in_scalar_ = false;
    if (peek() != '#' && at_ - start <= owner_column_) in_item_ = false;
    for (; !at_line_end() && peek() != '#'; skip_spaces()) {
      const std::size_t column = at_ - start;
      if (at_indicator('-') || at_indicator('?') || at_indicator(':')) {
        in_item_ = peek() == '-';
        owner_column_ = column;
        ++at_;
      } else if (!scan_node(column)) {
        in_item_ = false;
        return;
      }
    }
  }

  /// Whether more can follow on the line, as it can after a key.
  bool scan_node(std::size_t column) {
    for (; peek() == '&' || peek() == '!'; skip_spaces()) skip_anchor_or_tag();
    const char c = peek();
    if (at_line_end() || c == '#') return true;
    if (c == '{' || c == '[') {
      if (c == '{' && in_item_) ++count_;
      scan_flow();
      return false;
    }
    if (c == '"' || c == '\'') {
      while (peek() == c) skip_quoted();
    } else {
      skip_plain(false);
    }
    skip_spaces();
    in_scalar_ = !at_indicator(':');
    if (in_scalar_) return false;
    if (in_item_) ++count_;
    in_item_ = false;
    owner_column_ = column;
    ++at_;
    return true;
  }

  std::string_view text_;
  std::size_t at_ = 0;
  std::uint64_t count_ = 0;
  /// Of the last key or dash. The lines of its value are indented further.
  std::size_t owner_column_ = 0;
  /// After a dash whose value has not begun.
  bool in_item_ = false;
  /// After the first line of a scalar, which may have more.
  bool in_scalar_ = false;
};

}  // namespace

std::uint64_t count_listed_mappings(std::string_view text) {
  return NodeCounter(text).count();
}

}  // namespace smalti::formats
