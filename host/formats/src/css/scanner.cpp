#include "css/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "data/encoding.hpp"

namespace smalti::formats {
namespace {

using Kind = Token::Kind;

bool is_digit(char c) {
  return c >= '0' && c <= '9';
}

bool is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

bool starts_name(char c) {
  return (to_lower(c) >= 'a' && to_lower(c) <= 'z') || c == '_' || (c & 0x80) != 0;
}

std::string unescaped(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] != '\\' || at + 1 == text.size()) {
      result += text[at++];
      continue;
    }
    const std::string_view digits = text.substr(++at, 6);
    unsigned code = 0;
    const char* end = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
    if (end == digits.data()) {
      result += text[at++];
      continue;
    }
    append_utf8(result, code == 0 || code > 0x10ffff || code >> 11 == 0x1b ? 0xfffd : code);
    at += end - digits.data();
    if (at < text.size() && is_space(text[at])) ++at;
  }
  return result;
}

std::string one_of(const std::vector<std::string_view>& words) {
  if (words.empty() || words.size() > 20) return "another value";
  std::string list;
  for (std::size_t i = 0; i < words.size(); ++i) {
    list += fmt::format("{}{}", i == 0 ? "" : i + 1 == words.size() ? " or " : ", ", words[i]);
  }
  return list;
}

}  // namespace

void reject(const std::string& why) {
  throw ReadError(ErrorCode::invalid_argument, why);
}

Scanner::Scanner(std::string_view text, const ValueContext& context, std::vector<std::string_view>* tried)
    : text_(text), context_(context), tried_(tried) {
  advance();
}

Token Scanner::take() {
  const Token taken = token_;
  if (at(')') && depth_ > 0) --depth_;
  if ((taken.kind == Kind::function || at('(')) && context_.limits) {
    const Result<> within =
        context_.limits->check(&Limits::nesting, ++depth_, "the depth of its parentheses");
    if (!within) throw ReadError(within.error().code, within.error().message);
  }
  constexpr std::uint64_t short_value = 1024;
  if (++taken_ > short_value && context_.limits) {
    const Result<> within = context_.limits->check(&Limits::nodes, taken_, "the number of its parts so far");
    if (!within) throw ReadError(within.error());
  }
  if (tried_) tried_->clear();
  advance();
  return taken;
}

bool Scanner::accept(char delimiter) {
  if (!at(delimiter)) return false;
  take();
  return true;
}

bool Scanner::accept(Kind kind, std::string_view name) {
  if (token_.kind != kind || !equals_ignore_case(token_.text, name)) {
    if (token_.kind == kind || kind == Kind::word) note_word(name);
    return false;
  }
  take();
  return true;
}

std::optional<std::string> Scanner::accept_text(Kind kind) {
  if (token_.kind != kind) return std::nullopt;
  return unescaped(take().text);
}

void Scanner::expect(char delimiter) {
  if (!accept(delimiter)) fail(quoted({&delimiter, 1}));
}

void Scanner::fail(std::string_view wanted) const {
  const std::vector<std::string_view> none;
  const std::vector<std::string_view>& tried = tried_ ? *tried_ : none;
  std::string message =
      fmt::format("expected {}, but ", wanted.empty() ? one_of(tried) : std::string(wanted));
  message += at_end() ? "the value ends" : "found " + quoted(spelling());
  const bool is_name = token_.kind == Kind::word || token_.kind == Kind::function;
  message += is_name ? suggestion(token_.text, tried) : odd_space_hint(spelling());
  if (at_end() && depth_ > 0) message += "; inside YAML's { } or [ ], quote a value that has commas";
  if (at(',') && token_start_ > 0 && is_digit(text_[token_start_ - 1]) && is_digit(ahead())) {
    message += "; write decimals with a point, not a comma";
  }
  reject(message);
}

void Scanner::advance() {
  while (is_space(ahead()) || (ahead() == '/' && ahead(1) == '*')) {
    const std::size_t last = is_space(ahead()) ? at_ : text_.find("*/", at_ + 2);
    if (last == std::string_view::npos) reject("a comment has no closing */");
    at_ = last + (last == at_ ? 1 : 2);
  }
  token_start_ = at_;
  const char c = ahead();
  const std::size_t sign = c == '-' || c == '+' ? 1 : 0;
  if (at_ == text_.size()) {
    token_ = {};
  } else if (is_digit(ahead(sign)) || (ahead(sign) == '.' && is_digit(ahead(sign + 1)))) {
    token_ = scan_number();
  } else if (starts_name(c) || (c == '-' && (starts_name(ahead(1)) || ahead(1) == '-'))) {
    token_ = scan_name();
  } else if (c == '#') {
    ++at_;
    token_ = {Kind::hash, scan_name_characters()};
  } else if (c == '"' || c == '\'') {
    token_ = {Kind::string, scan_string()};
  } else {
    token_ = {Kind::delimiter, text_.substr(at_++, 1)};
  }
}

Token Scanner::scan_number() {
  if (ahead() == '+') ++at_;
  double value = 0;
  const auto [end, problem] = std::from_chars(&text_[at_], text_.data() + text_.size(), value);
  at_ = end - text_.data();
  if (problem != std::errc()) reject(quoted(spelling()) + " is out of range");
  // Far beyond any canvas, and small enough that no product of a few overflows.
  value = std::clamp(value, -1e15, 1e15);
  if (ahead() == '%') return {Kind::number, text_.substr(at_++, 1), value};
  return {Kind::number, starts_name(ahead()) ? scan_name_characters() : std::string_view(), value};
}

Token Scanner::scan_name() {
  const std::string_view name = scan_name_characters();
  if (ahead() != '(') return {Kind::word, name};
  ++at_;
  if (!equals_ignore_case(name, "url")) return {Kind::function, name};
  while (is_space(ahead())) ++at_;
  const bool has_quotes = ahead() == '"' || ahead() == '\'';
  const std::string_view in_quotes = has_quotes ? scan_string() : std::string_view();
  const std::size_t close = text_.find(')', at_);
  if (close == std::string_view::npos) reject("url( has no closing parenthesis");
  const std::string_view bare = trimmed(text_.substr(at_, close - at_));
  if (has_quotes && !bare.empty()) reject("expected ')' after the url, but found " + quoted(bare));
  at_ = close + 1;
  return {Kind::url, has_quotes ? in_quotes : bare};
}

std::string_view Scanner::scan_name_characters() {
  const std::size_t start = at_;
  while (starts_name(ahead()) || is_digit(ahead()) || ahead() == '-') ++at_;
  return text_.substr(start, at_ - start);
}

std::string_view Scanner::scan_string() {
  const char quote = text_[at_++];
  const std::size_t start = at_;
  while (at_ < text_.size() && text_[at_] != quote) at_ += text_[at_] == '\\' ? 2 : 1;
  if (at_ >= text_.size()) reject("a string has no closing quote");
  return text_.substr(start, at_++ - start);
}

}  // namespace smalti::formats
