// var() is replaced in the text, before the value is parsed. A custom property is expanded where it is used,
// in the scope that defines it. Each can double the text, so all the work is charged to a budget.
#include "css/variables.hpp"

#include <algorithm>

namespace smalti::formats {
namespace {

bool has_function_at(std::string_view text, std::size_t at, std::string_view name) {
  const char before = at == 0 ? ' ' : to_lower(text[at - 1]);
  return equals_ignore_case(text.substr(at, name.size()), name) && !(before >= 'a' && before <= 'z') &&
         before != '-';
}

/// The end of the string, the comment or the unquoted url() that starts here, or else of the one character.
std::size_t end_of_literal(std::string_view text, std::size_t at) {
  const auto past = [text](std::string_view close, std::size_t from) {
    const std::size_t found = text.find(close, from);
    return found == text.npos ? text.size() : found + close.size();
  };
  if (text[at] == '"' || text[at] == '\'') {
    std::size_t end = at + 1;
    while (end < text.size() && text[end] != text[at]) end += text[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text.size());
  }
  if (text.substr(at, 2) == "/*") return past("*/", at + 2);
  if (!has_function_at(text, at, "url(")) return at + 1;
  const std::size_t start = text.find_first_not_of(" \t\n", at + 4);
  return start != text.npos && (text[start] == '"' || text[start] == '\'')
             ? past(")", end_of_literal(text, start))
             : past(")", at);
}

std::size_t find_var(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); at = end_of_literal(text, at)) {
    if (has_function_at(text, at, "var(")) return at;
  }
  return text.npos;
}

std::size_t closing_parenthesis(std::string_view text) {
  for (std::size_t at = 0, depth = 0; at < text.size(); at = end_of_literal(text, at)) {
    if (text[at] == '(') ++depth;
    if (text[at] == ')' && depth-- == 0) return at;
  }
  reject("var( has no closing parenthesis");
}

class Substitution {
 public:
  explicit Substitution(const ValueContext& context) : context_(context) {}

  void expand(std::string_view text, const CustomProperties* scope, int depth) {
    charge(text.size());
    for (std::size_t at = find_var(text); at != text.npos; at = find_var(text)) {
      result += text.substr(0, at);
      text.remove_prefix(at + 4);
      const std::size_t close = closing_parenthesis(text);
      // Spaces keep the tokens apart, as in CSS: var(--n)px is not a length.
      result += ' ';
      expand_reference(text.substr(0, close), scope, depth + 1);
      result += ' ';
      text.remove_prefix(close + 1);
    }
    result += text;
  }

  std::string result;

 private:
  void expand_reference(std::string_view arguments, const CustomProperties* scope, int depth) {
    constexpr int max_depth = 32;
    const std::size_t comma = arguments.find(',');
    const std::string_view name = trimmed(arguments.substr(0, comma));
    if (!name.starts_with("--")) reject("var() takes a name that starts with --, but found " + quoted(name));
    if (depth > max_depth)
      reject(quoted(name) + " refers to itself, or through more than 32 other properties");
    for (const CustomProperties* owner = scope; owner; owner = owner->parent.get()) {
      charge(name.size());
      if (const auto found = owner->values.find(name); found != owner->values.end())
        return expand(found->second, owner, depth);
    }
    if (comma == arguments.npos) reject(quoted(name) + " is not defined, and var() gives no fallback");
    expand(arguments.substr(comma + 1), scope, depth);
  }

  void charge(std::size_t bytes) {
    constexpr std::uint64_t max_per_value = 4 << 20;
    spent_ += bytes;
    if (spent_ > max_per_value)
      throw ReadError(ErrorCode::limit_exceeded, "var() makes the value longer than 4 MiB");
    if (!context_.limits || !context_.substituted_bytes) return;
    const Result<> fits = context_.limits->check(&Limits::scene_bytes, *context_.substituted_bytes += bytes,
                                                 "the size so far, with var() expanded,");
    if (!fits) throw ReadError(fits.error());
  }

  const ValueContext& context_;
  std::uint64_t spent_ = 0;
};

}  // namespace

std::optional<std::string> substitute_variables(std::string_view value, const CustomProperties* scope,
                                                const ValueContext& context) {
  if (value.find('(') == value.npos || find_var(value) == value.npos) return std::nullopt;
  Substitution substitution(context);
  substitution.expand(value, scope, 0);
  return std::move(substitution.result);
}

}  // namespace smalti::formats
