#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "css/values/context.hpp"
#include "data/read_error.hpp"

namespace smalti::formats {

template <class T>
struct Keyword {
  std::string_view name;
  T value;
};

/// The tokens of one CSS value, as its parser reads them. Functions that return a bool or an optional
/// consume nothing if there is no match; the others throw a ReadError. Copy it to backtrack.
class Scanner {
 public:
  /// If `tried` is set, it collects the keywords that would have matched, for a "did you mean" suggestion.
  /// That is slower, so it is used only to parse a value again after it has failed.
  Scanner(std::string_view text, const ValueContext& context, std::vector<std::string_view>* tried = nullptr);

  const ValueContext& context() const { return context_; }
  const Token& peek() const { return tokens_.peek(); }
  /// The next token as it is written.
  std::string_view spelling() const { return tokens_.spelling(); }
  Token take();
  bool at_end() const { return tokens_.at_end(); }
  bool at(char delimiter) const { return peek().is(delimiter); }
  /// At the end of a value, of an item of a list, or of a function's arguments.
  bool at_item_end() const { return at_end() || at(',') || at(')'); }

  bool accept(char delimiter);
  bool accept(std::string_view word) { return accept(Token::Kind::ident, word); }
  /// Consumes the name and its opening parenthesis.
  bool accept_function(std::string_view name) { return accept(Token::Kind::function, name); }
  template <class T, std::size_t N>
  std::optional<T> accept(const Keyword<T> (&keywords)[N], Token::Kind kind = Token::Kind::ident) {
    for (const Keyword<T>& keyword : keywords) {
      if (accept(kind, keyword.name)) return keyword.value;
    }
    return std::nullopt;
  }
  /// An identifier, a string or a url(), as `kind` says, unescaped.
  std::optional<std::string> accept_text(Token::Kind kind);

  void expect(char delimiter);
  void expect_end() const;
  template <class T, std::size_t N>
  T expect(const Keyword<T> (&keywords)[N]) {
    return need(accept(keywords), "");
  }
  /// `wanted` is as for `fail`.
  template <class T>
  T need(std::optional<T> value, std::string_view wanted) const {
    if (!value) fail(wanted);
    return std::move(*value);
  }

  bool lists_words() const { return tried_ != nullptr; }
  void note_word(std::string_view word) const {
    if (tried_) tried_->push_back(word);
  }
  /// `wanted` is a phrase such as "a length". If it is empty, the message lists the words that were tried.
  [[noreturn]] void fail(std::string_view wanted) const;

 private:
  bool accept(Token::Kind kind, std::string_view name);
  void check_token() const;

  Tokenizer tokens_;
  ValueContext context_;
  std::vector<std::string_view>* tried_;
  std::uint64_t depth_ = 0, taken_ = 0;
};

/// Throws a ReadError for a value that parses but is not allowed.
[[noreturn]] void reject(const std::string& why);

}  // namespace smalti::formats
