#include "css/syntax/declarations.hpp"

#include <algorithm>

#include "data/read_error.hpp"

namespace smalti::formats {

DeclaredValue split_priority(std::string_view text, Dialect dialect) {
  if (text.find_first_of("!;") == text.npos) return {trimmed(text)};
  for (Tokenizer in(text, dialect); !in.at_end(); in.skip_component()) {
    Tokenizer rest = in;
    const bool important = rest.accept('!');
    if (important && !rest.accept(Token::Kind::ident, "important")) continue;
    rest.accept(';');
    if (rest.at_end()) return {trimmed(text.substr(0, in.offset())), important};
  }
  return {trimmed(text)};
}

std::optional<RawDeclaration> accept_declaration(Tokenizer& in) {
  Tokenizer rest = in;
  const Token name = rest.take();
  if (name.kind != Token::Kind::ident || !rest.accept(':')) return std::nullopt;
  RawDeclaration declaration{name.value()};
  const bool is_custom = is_custom_property(declaration.name);
  if (!is_custom) std::ranges::transform(declaration.name, declaration.name.begin(), to_lower);

  const std::size_t start = rest.offset();
  while (!rest.at_end() && !rest.peek().is(';') && !rest.peek().is('}')) {
    if (rest.peek().is('{') && !is_custom) return std::nullopt;
    rest.skip_component();
  }
  declaration.value = split_priority(rest.since(start), in.dialect());
  rest.accept(';');
  in = rest;
  return declaration;
}

}  // namespace smalti::formats
