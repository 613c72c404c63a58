// The keywords that every property takes (CSS Cascade 5, section 7.3).
#pragma once

#include <optional>

#include "css/syntax/tokenizer.hpp"

namespace smalti::formats {

enum class WideKeyword { initial, inherit, unset, revert, revert_layer };

/// The keyword that is the whole of the value, if there is one.
inline std::optional<WideKeyword> wide_keyword(std::string_view value, Dialect dialect) {
  constexpr std::string_view names[] = {"initial", "inherit", "unset", "revert", "revert-layer"};
  Tokenizer in(value, dialect);
  for (std::size_t i = 0; i < std::size(names); ++i) {
    if (in.accept(Token::Kind::ident, names[i]))
      return in.at_end() ? std::optional(static_cast<WideKeyword>(i)) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace smalti::formats
