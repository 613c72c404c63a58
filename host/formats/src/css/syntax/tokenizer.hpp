// The tokenizer of CSS Syntax 3, section 4. Tokens refer to the source text, and nothing is allocated.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace smalti::formats {

enum class Dialect : std::uint8_t {
  /// A scene file's values: a bare number is pixels, a string or an unquoted url() may hold any white space,
  /// and whatever is left unclosed is an error.
  scene,
  sheet,
  /// A sheet in a quirks mode document: a bare number is pixels, and a hex colour needs no '#'.
  quirks,
};

struct Token {
  /// White space and comments are not tokens here, and the brackets and punctuation are all delimiters.
  /// `number` includes dimensions and percentages, and `url` includes url("quoted").
  enum class Kind : std::uint8_t {
    end,
    ident,
    function,
    at_keyword,
    hash,
    string,
    url,
    number,
    delimiter,
    bad
  };

  Kind kind = Kind::end;
  /// As written: a name, what is between quotes, or a number's unit. For `bad`, it says what is wrong.
  std::string_view text;
  double number = 0;
  bool follows_space = false, has_escapes = false;

  bool is(char delimiter) const { return kind == Kind::delimiter && text[0] == delimiter; }
  /// Compares a name or a unit, ignoring ASCII case.
  bool is(Kind wanted, std::string_view name) const {
    return kind == wanted && (text.size() == name.size() || has_escapes) && spells(name);
  }
  bool opens_block() const { return kind == Kind::function || is('(') || is('[') || is('{'); }
  bool closes_block() const { return is(')') || is(']') || is('}'); }
  /// `text` with its escapes replaced.
  std::string value() const;

 private:
  bool spells(std::string_view name) const;
};

/// Has one token of lookahead, and never throws. Copy it to backtrack.
class Tokenizer {
 public:
  Tokenizer(std::string_view text, Dialect dialect) : text_(text), dialect_(dialect) { advance(); }

  const Token& peek() const { return token_; }
  bool at_end() const { return token_.kind == Token::Kind::end; }
  Token take();
  bool accept(char delimiter);
  bool accept(Token::Kind kind, std::string_view name);
  /// Consumes one component value: a token, or a whole block or function. Returns what is inside its
  /// brackets, if it has any. The end of the text closes all that is open.
  std::string_view skip_component();

  /// The next token as it is written.
  std::string_view spelling() const { return text_.substr(start_, at_ - start_); }
  /// Where the next token starts.
  std::size_t offset() const { return start_; }
  /// The text from that offset to the end of the last token that was consumed.
  std::string_view since(std::size_t offset) const {
    return text_.substr(offset, previous_end_ > offset ? previous_end_ - offset : 0);
  }
  std::string_view source() const { return text_; }
  Dialect dialect() const { return dialect_; }

 private:
  void advance();
  bool skip_space_and_comments();
  Token scan();
  Token scan_number();
  Token scan_ident_like();
  Token scan_url();
  Token scan_string();
  Token scan_name(Token::Kind kind);
  void skip_escape();
  bool at_escape(std::size_t by) const;
  bool at_ident(std::size_t by = 0) const;
  char ahead(std::size_t by = 0) const { return at_ + by < text_.size() ? text_[at_ + by] : '\0'; }

  std::string_view text_;
  Token token_;
  std::size_t previous_end_ = 0, start_ = 0, at_ = 0;
  Dialect dialect_;
};

}  // namespace smalti::formats
