#include "css/syntax/tokenizer.hpp"

#include <algorithm>
#include <charconv>

#include "data/encoding.hpp"
#include "data/read_error.hpp"

namespace smalti::formats {
namespace {

using Kind = Token::Kind;

/// Far beyond any canvas, and small enough that no product of a few overflows.
constexpr double max_number = 1e15;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_hex_digit(char c) {
  return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}

bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

bool is_newline(char c) {
  return c == '\n' || c == '\r' || c == '\f';
}

bool starts_name(char c) {
  return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '_' || (c & 0x80) != 0;
}

/// The length of the one white space character at the start, where CR LF counts as one.
std::size_t space_length(std::string_view text) {
  return text.starts_with("\r\n") ? 2 : !text.empty() && is_space(text[0]) ? 1 : 0;
}

}  // namespace

std::string Token::value() const {
  if (!has_escapes) return std::string(text);
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] != '\\' || at + 1 == text.size()) {
      result += text[at++];
      continue;
    }
    const std::string_view digits = text.substr(++at, 6);
    unsigned code = 0;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    if (end != digits.data()) {
      const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
      append_utf8(result, code == 0 || code > 0x10ffff || is_surrogate ? 0xfffd : code);
      at += end - digits.data();
      at += space_length(text.substr(at));
    } else if (is_newline(text[at])) {
      at += space_length(text.substr(at));
    } else {
      result += text[at++];
    }
  }
  return result;
}

bool Token::spells(std::string_view name) const {
  return has_escapes ? equals_ignore_case(value(), name) : equals_ignore_case(text, name);
}

Token Tokenizer::take() {
  const Token taken = token_;
  advance();
  return taken;
}

bool Tokenizer::accept(char delimiter) {
  if (!token_.is(delimiter)) return false;
  advance();
  return true;
}

bool Tokenizer::accept(Kind kind, std::string_view name) {
  if (!token_.is(kind, name)) return false;
  advance();
  return true;
}

std::string_view Tokenizer::skip_component() {
  const auto closer_of = [](const Token& open) { return open.is('[') ? ']' : open.is('{') ? '}' : ')'; };
  const std::size_t inside = at_;
  const Token first = take();
  if (!first.opens_block()) return {};
  // Only the matching bracket closes a block. Any other is an ordinary token.
  for (std::string closers(1, closer_of(first)); !at_end(); advance()) {
    if (token_.opens_block()) closers += closer_of(token_);
    if (!token_.is(closers.back())) continue;
    closers.pop_back();
    if (!closers.empty()) continue;
    const std::string_view content = text_.substr(inside, start_ - inside);
    advance();
    return content;
  }
  return text_.substr(inside);
}

void Tokenizer::advance() {
  previous_end_ = at_;
  const bool spaced = skip_space_and_comments();
  start_ = at_;
  token_ = scan();
  token_.follows_space = spaced;
}

/// Returns whether there was white space: a comment alone separates tokens, but is no combinator.
bool Tokenizer::skip_space_and_comments() {
  bool spaced = false;
  for (;;) {
    for (; is_space(ahead()); ++at_) spaced = true;
    if (ahead() != '/' || ahead(1) != '*') return spaced;
    const std::size_t close = text_.find("*/", at_ + 2);
    if (close == text_.npos && dialect_ == Dialect::scene) return spaced;
    at_ = close == text_.npos ? text_.size() : close + 2;
  }
}

Token Tokenizer::scan() {
  if (at_ == text_.size()) return {};
  const char c = ahead();
  const std::size_t sign = c == '-' || c == '+' ? 1 : 0;
  if (is_digit(ahead(sign)) || (ahead(sign) == '.' && is_digit(ahead(sign + 1)))) return scan_number();
  if (at_ident()) return scan_ident_like();
  if (c == '"' || c == '\'') return scan_string();
  if (c == '#' || (c == '@' && at_ident(1))) {
    ++at_;
    return scan_name(c == '#' ? Kind::hash : Kind::at_keyword);
  }
  if (c == '/' && ahead(1) == '*') {
    at_ = text_.size();
    return {Kind::bad, "a comment has no closing */"};
  }
  return {Kind::delimiter, text_.substr(at_++, 1)};
}

Token Tokenizer::scan_number() {
  if (ahead() == '+') ++at_;
  const std::size_t start = at_;
  const auto skip_digits = [this](std::size_t prefix) {
    for (at_ += prefix; is_digit(ahead());) ++at_;
  };
  skip_digits(ahead() == '-' ? 1 : 0);
  if (ahead() == '.' && (is_digit(ahead(1)) || dialect_ == Dialect::scene)) skip_digits(1);
  const std::size_t sign = ahead(1) == '-' || ahead(1) == '+' ? 1 : 0;
  if (to_lower(ahead()) == 'e' && is_digit(ahead(1 + sign))) skip_digits(1 + sign);

  double value = 0;
  if (std::from_chars(text_.data() + start, text_.data() + at_, value).ec != std::errc())
    return {Kind::bad, "a number is out of range"};
  Token token = ahead() == '%' ? Token{Kind::number, text_.substr(at_++, 1)}
                : at_ident()   ? scan_name(Kind::number)
                               : Token{Kind::number};
  token.number = std::clamp(value, -max_number, max_number);
  return token;
}

Token Tokenizer::scan_ident_like() {
  Token token = scan_name(Kind::ident);
  if (ahead() != '(') return token;
  ++at_;
  token.kind = Kind::function;
  return token.is(Kind::function, "url") ? scan_url() : token;
}

Token Tokenizer::scan_url() {
  while (is_space(ahead())) ++at_;
  const bool has_quotes = ahead() == '"' || ahead() == '\'';
  Token token = has_quotes ? scan_string() : Token{};
  if (token.kind == Kind::bad) return token;
  if (has_quotes) skip_space_and_comments();

  const std::size_t start = at_;
  while (at_ < text_.size() && text_[at_] != ')') at_ += at_escape(0) && dialect_ != Dialect::scene ? 2 : 1;
  const std::string_view bare = trimmed(text_.substr(start, at_ - start));
  if (at_ < text_.size()) {
    ++at_;
  } else if (dialect_ == Dialect::scene) {
    return {Kind::bad, "url( has no closing parenthesis"};
  }
  if (has_quotes && !bare.empty()) return {Kind::bad, "expected ')' after the url's closing quote"};
  if (!has_quotes) token = {.text = bare, .has_escapes = bare.find('\\') != bare.npos};
  if (dialect_ != Dialect::scene && !token.has_escapes && bare.find_first_of("\"'( \t\n") != bare.npos)
    return {Kind::bad, "a url that has spaces, quotes or parentheses must be in quotes"};
  token.kind = Kind::url;
  return token;
}

Token Tokenizer::scan_string() {
  const char quote = text_[at_++];
  const std::size_t start = at_;
  bool has_escapes = false;
  while (at_ < text_.size() && text_[at_] != quote) {
    if (is_newline(text_[at_]) && dialect_ != Dialect::scene) return {Kind::bad, "a string has a line break"};
    if (text_[at_] == '\\') {
      has_escapes = true;
      skip_escape();
    } else {
      ++at_;
    }
  }
  const Token token{
      .kind = Kind::string, .text = text_.substr(start, at_ - start), .has_escapes = has_escapes};
  if (at_ < text_.size()) {
    ++at_;
  } else if (dialect_ == Dialect::scene) {
    return {Kind::bad, "a string has no closing quote"};
  }
  return token;
}

Token Tokenizer::scan_name(Kind kind) {
  const std::size_t start = at_;
  bool has_escapes = false;
  for (;;) {
    while (starts_name(ahead()) || is_digit(ahead()) || ahead() == '-') ++at_;
    if (!at_escape(0))
      return {.kind = kind, .text = text_.substr(start, at_ - start), .has_escapes = has_escapes};
    has_escapes = true;
    skip_escape();
  }
}

/// A backslash, and then any one character, or up to six hex digits and an optional space.
void Tokenizer::skip_escape() {
  const std::size_t start = ++at_;
  while (at_ < start + 6 && is_hex_digit(ahead())) ++at_;
  const std::size_t space = space_length(text_.substr(at_));
  at_ = std::min(at_ + (at_ == start && space == 0 ? 1 : space), text_.size());
}

bool Tokenizer::at_escape(std::size_t by) const {
  return ahead(by) == '\\' && at_ + by + 1 < text_.size() && !is_newline(ahead(by + 1));
}

bool Tokenizer::at_ident(std::size_t by) const {
  if (ahead(by) == '-') {
    ++by;
    if (ahead(by) == '-') return true;
  }
  return starts_name(ahead(by)) || at_escape(by);
}

}  // namespace smalti::formats
