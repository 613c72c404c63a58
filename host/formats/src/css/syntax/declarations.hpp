// Declarations, `name: value`, before their values are parsed (CSS Syntax 3, section 5).
#pragma once

#include <optional>

#include "css/syntax/tokenizer.hpp"

namespace smalti::formats {

struct DeclaredValue {
  /// Without `!important`, a final semicolon and the white space around it.
  std::string_view text;
  bool important = false;
};

struct RawDeclaration {
  /// In lower case, unless it is a custom property's.
  std::string name;
  DeclaredValue value;
};

DeclaredValue split_priority(std::string_view text, Dialect dialect);

/// Consumes a declaration and its semicolon. If what follows is not one, such as the nested rule
/// `a:hover { }`, it consumes nothing.
std::optional<RawDeclaration> accept_declaration(Tokenizer& in);

inline bool is_custom_property(std::string_view name) {
  return name.starts_with("--");
}

}  // namespace smalti::formats
