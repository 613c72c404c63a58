#pragma once

#include <smalti/color.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/limits.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/read_error.hpp"

namespace smalti::formats {

/// What a CSS value may refer to.
struct ValueContext {
  double em = 16;
  Color current_color = black;
  /// Throws a ReadError.
  const std::function<ImageRef(const std::string& url)>* load_image = nullptr;
  /// Null for none.
  const Limits* limits = nullptr;
  /// A running total of the bytes that var() has stood for, if it is to be held to the limit.
  std::uint64_t* substituted_bytes = nullptr;
};

template <class T>
struct Keyword {
  std::string_view name;
  T value;
};

struct Token {
  enum class Kind { end, word, function, number, hash, string, url, delimiter };

  Kind kind = Kind::end;
  /// A name, what is between quotes, or a number's unit.
  std::string_view text;
  double number = 0;
};

/// A tokeniser for one CSS value, with one token of lookahead. Functions that return a bool or an optional
/// consume nothing if there is no match; the others throw a ReadError. Copy it to backtrack.
class Scanner {
 public:
  /// If `tried` is set, it collects the keywords that would have matched, for a "did you mean" suggestion.
  /// That is slower, so it is used only to parse a value again after it has failed.
  Scanner(std::string_view text, const ValueContext& context, std::vector<std::string_view>* tried = nullptr);

  const ValueContext& context() const { return context_; }
  void set_em(double em) { context_.em = em; }
  const Token& peek() const { return token_; }
  /// The next token as it is written.
  std::string_view spelling() const { return text_.substr(token_start_, at_ - token_start_); }
  Token take();
  bool at_end() const { return token_.kind == Token::Kind::end; }
  bool at(char delimiter) const {
    return token_.kind == Token::Kind::delimiter && token_.text[0] == delimiter;
  }
  /// At the end of a value, of an item of a list, or of a function's arguments.
  bool at_item_end() const { return at_end() || at(',') || at(')') || at(';'); }

  bool accept(char delimiter);
  bool accept(std::string_view word) { return accept(Token::Kind::word, word); }
  /// Consumes the name and its opening parenthesis.
  bool accept_function(std::string_view name) { return accept(Token::Kind::function, name); }
  template <class T, std::size_t N>
  std::optional<T> accept(const Keyword<T> (&keywords)[N], Token::Kind kind = Token::Kind::word) {
    for (const Keyword<T>& keyword : keywords) {
      if (accept(kind, keyword.name)) return keyword.value;
    }
    return std::nullopt;
  }
  /// A string or a url(), as `kind` says, unescaped.
  std::optional<std::string> accept_text(Token::Kind kind);

  void expect(char delimiter);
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
  void advance();
  Token scan_number();
  Token scan_name();
  std::string_view scan_name_characters();
  std::string_view scan_string();
  char ahead(std::size_t by = 0) const { return at_ + by < text_.size() ? text_[at_ + by] : '\0'; }

  std::string_view text_;
  ValueContext context_;
  std::vector<std::string_view>* tried_;
  Token token_;
  std::size_t token_start_ = 0, at_ = 0;
  std::uint64_t depth_ = 0, taken_ = 0;
};

/// Throws a ReadError for a value that parses but is not allowed.
[[noreturn]] void reject(const std::string& why);

}  // namespace smalti::formats
