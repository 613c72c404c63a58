// var() is replaced in the text, before the value is parsed. A custom property is expanded where it is used,
// in the scope that defines it, so the many that a style sheet defines and never uses cost nothing. Each can
// double the text, so all the work is charged to a budget.
#include "css/cascade/variables.hpp"

#include <algorithm>

#include "css/cascade/wide_keyword.hpp"

namespace smalti::formats {
namespace {

bool is_reference(const Token& token) {
  return token.is(Token::Kind::function, "var") || token.is(Token::Kind::function, "env");
}

class Substitution {
 public:
  /// Custom properties, and whether they are those of the element itself rather than an ancestor's.
  struct Scope {
    const CustomProperties* properties;
    bool is_own;
  };

  explicit Substitution(const ValueContext& context) : context_(context) {}

  /// Appends to `result`. It returns false, and sets `problem`, if a reference has no value.
  bool expand(std::string_view text, Scope scope, int depth) {
    charge(text.size());
    std::size_t copied = 0;
    for (Tokenizer in(text, context_.dialect); !in.at_end();) {
      if (!is_reference(in.peek())) {
        in.take();
        continue;
      }
      const std::size_t start = in.offset();
      const bool is_env = in.peek().is(Token::Kind::function, "env");
      // Spaces keep the tokens apart, as in CSS: var(--n)px is not a length.
      result.append(text.substr(copied, start - copied)) += ' ';
      const std::string_view arguments = in.skip_component();
      if (context_.dialect == Dialect::scene && arguments.end() == text.end())
        reject("var( has no closing parenthesis");
      if (!expand_reference(arguments, is_env, scope, depth + 1)) return false;
      result += ' ';
      copied = start + in.since(start).size();
    }
    result += text.substr(copied);
    return true;
  }

  std::string result, problem;

 private:
  static constexpr std::size_t no_cycle = SIZE_MAX;

  bool expand_reference(std::string_view arguments, bool is_env, Scope scope, int depth) {
    constexpr int max_depth = 64;
    Tokenizer in(arguments, context_.dialect);
    const std::string_view spelling = in.spelling();
    const std::string name = in.take().value();
    if (!is_env && !name.starts_with("--"))
      reject("var() takes a name that starts with --, but found " + quoted(spelling));
    if (!in.at_end() && !in.peek().is(',')) reject("expected a comma after " + quoted(spelling));
    if (depth > max_depth) reject(quoted(name) + " refers through more than 64 other properties");

    const std::size_t size_before = result.size();
    if (is_env ? expand_environment_variable(name) : expand_property(name, scope, depth)) return true;
    // A property in a cycle is invalid, whatever fallbacks it has.
    if (in.at_end() || cycle_start_ != no_cycle) return false;
    result.resize(size_before);
    return expand(arguments.substr(in.offset() + 1), scope, depth);
  }

  bool expand_environment_variable(const std::string& name) {
    if (!name.starts_with("safe-area-inset-"))
      return fail(name, " is not defined, and env() gives no fallback");
    result += "0px";
    return true;
  }

  bool expand_property(const std::string& name, Scope scope, int depth) {
    const RegisteredProperty* registered = nullptr;
    if (const Environment* environment = context_.environment) {
      const auto found = environment->registered.find(name);
      if (found != environment->registered.end()) registered = &found->second;
    }
    bool inherits = !registered || registered->inherits;
    for (; scope.properties && (inherits || scope.is_own); scope = {scope.properties->parent.get(), false}) {
      charge(name.size());
      const auto found = scope.properties->values.find(name);
      if (found == scope.properties->values.end()) continue;
      const std::optional<WideKeyword> keyword = wide_keyword(found->second, context_.dialect);
      if (!keyword) return expand_definition(name, found->second, scope.properties, depth);
      if (keyword == WideKeyword::initial) break;
      inherits = inherits || keyword == WideKeyword::inherit;
    }
    if (!registered || !registered->initial)
      return fail(name, " is not defined, and var() gives no fallback");
    return expand(*registered->initial, {nullptr, false}, depth);
  }

  bool expand_definition(const std::string& name, const std::string_view& definition,
                         const CustomProperties* owner, int depth) {
    if (const auto open = std::ranges::find(expanding_, &definition); open != expanding_.end()) {
      cycle_start_ = open - expanding_.begin();
      return fail(name, " refers to itself");
    }
    expanding_.push_back(&definition);
    const bool is_valid = expand(definition, {owner, true}, depth);
    expanding_.pop_back();
    if (cycle_start_ == expanding_.size()) cycle_start_ = no_cycle;
    return is_valid;
  }

  bool fail(const std::string& name, std::string_view what) {
    problem = quoted(name).append(what);
    return false;
  }

  void charge(std::size_t bytes) {
    constexpr std::uint64_t max_per_value = 4 << 20;
    spent_ += bytes;
    if (spent_ > max_per_value)
      throw ReadError(ErrorCode::limit_exceeded, "var() makes the value longer than 4 MiB");
    if (!context_.limits()) return;
    const Result<> fits =
        context_.limits()->check(&Limits::scene_bytes, context_.environment->substituted_bytes += bytes,
                                 "the size so far, with var() expanded,");
    if (!fits) throw ReadError(fits.error());
  }

  const ValueContext& context_;
  std::uint64_t spent_ = 0;
  /// The definitions that are being expanded, outermost first, and the first of them that is in a cycle.
  std::vector<const std::string_view*> expanding_;
  std::size_t cycle_start_ = no_cycle;
};

}  // namespace

bool has_references(std::string_view value, Dialect dialect) {
  if (value.find('(') == value.npos) return false;
  for (Tokenizer in(value, dialect); !in.at_end();) {
    if (is_reference(in.take())) return true;
  }
  return false;
}

std::string substitute_variables(std::string_view value, const Style& style, const ValueContext& context) {
  Substitution substitution(context);
  if (!substitution.expand(value, {style.inherited.variables.get(), style.defines_variables}, 0))
    reject(substitution.problem);
  return std::move(substitution.result);
}

}  // namespace smalti::formats
