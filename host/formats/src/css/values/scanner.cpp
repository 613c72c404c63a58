#include "css/values/scanner.hpp"

#include <fmt/format.h>

namespace smalti::formats {
namespace {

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
    : tokens_(text, context.dialect), context_(context), tried_(tried) {
  check_token();
}

Token Scanner::take() {
  const Token taken = tokens_.take();
  const Limits* limits = context_.limits();
  if (taken.is(')') && depth_ > 0) --depth_;
  if (taken.kind == Token::Kind::function || taken.is('(')) {
    const Result<> within =
        (limits ? *limits : Limits{}).check(&Limits::nesting, ++depth_, "the depth of its parentheses");
    if (!within) throw ReadError(within.error());
  }
  constexpr std::uint64_t short_value = 1024;
  if (++taken_ > short_value && limits) {
    const Result<> within = limits->check(&Limits::nodes, taken_, "the number of its parts so far");
    if (!within) throw ReadError(within.error());
  }
  if (tried_) tried_->clear();
  check_token();
  return taken;
}

void Scanner::check_token() const {
  if (peek().kind == Token::Kind::bad) reject(std::string(peek().text));
}

bool Scanner::accept(char delimiter) {
  if (!at(delimiter)) return false;
  take();
  return true;
}

bool Scanner::accept(Token::Kind kind, std::string_view name) {
  if (!peek().is(kind, name)) {
    if (peek().kind == kind || kind == Token::Kind::ident) note_word(name);
    return false;
  }
  take();
  return true;
}

std::optional<std::string> Scanner::accept_text(Token::Kind kind) {
  if (peek().kind != kind) return std::nullopt;
  return take().value();
}

void Scanner::expect(char delimiter) {
  // In a style sheet, the end of the text closes every function that is open.
  const bool is_implied = delimiter == ')' && at_end() && context_.dialect != Dialect::scene;
  if (!is_implied && !accept(delimiter)) fail(quoted({&delimiter, 1}));
}

void Scanner::expect_end() const {
  if (!at_end()) fail("the end of the value");
}

void Scanner::fail(std::string_view wanted) const {
  const std::vector<std::string_view> none;
  const std::vector<std::string_view>& tried = tried_ ? *tried_ : none;
  std::string message =
      fmt::format("expected {}, but ", wanted.empty() ? one_of(tried) : std::string(wanted));
  message += at_end() ? "the value ends" : "found " + quoted(spelling());
  const bool is_name = peek().kind == Token::Kind::ident || peek().kind == Token::Kind::function;
  message += is_name ? suggestion(peek().text, tried) : odd_space_hint(spelling());
  if (at_end() && depth_ > 0) message += "; inside YAML's { } or [ ], quote a value that has commas";
  const auto is_digit_at = [text = tokens_.source()](std::size_t at) {
    return at < text.size() && text[at] >= '0' && text[at] <= '9';
  };
  if (at(',') && is_digit_at(tokens_.offset() - 1) && is_digit_at(tokens_.offset() + 1)) {
    message += "; write decimals with a point, not a comma";
  }
  reject(message);
}

}  // namespace smalti::formats
