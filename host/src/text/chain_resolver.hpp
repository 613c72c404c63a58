// From what text asks for to the fonts that show it. First every stack is collected, with its characters.
// Then, for each character, the stack's families and after them the loaders' fallbacks are tried in order,
// and a face that is not in the pool is loaded when its turn comes. So a font that no character reaches is
// never opened. Last, the chains are installed in the scope, where later text finds them.
#pragma once

#include <bitset>
#include <set>

#include "text/font_library.hpp"
#include "text/prepared_text.hpp"

namespace smalti::detail {

/// Equal for two styles whose text takes the same fonts.
std::uint64_t font_stack_key(const TextStyle& style, std::string_view han_language = {});

/// The font stacks of some texts, each with the grapheme clusters that it must show. The texts' styles must
/// outlive it.
class FontNeeds {
 public:
  /// Gives the number of the stack of each of the text's runs.
  std::vector<std::size_t> collect(const PreparedText& text);
  /// A chain for each stack, by its number.
  std::vector<ChainPointer> resolve(FontScope& scope) const;

 private:
  struct Stack {
    std::uint64_t key;
    const TextStyle* style;
    std::string_view han_language;
    std::bitset<128> ascii;
    std::set<std::u16string, std::less<>> clusters;
  };

  std::vector<Stack> stacks_;
  std::unordered_map<std::uint64_t, std::size_t> numbers_;
};

/// A chain for each of the text's runs.
std::vector<ChainPointer> resolve_chains(FontScope& scope, const PreparedText& text);

FontPointer primary_font(FontScope& scope, const TextStyle& style, const FontSynthesis& extra);

}  // namespace smalti::detail
