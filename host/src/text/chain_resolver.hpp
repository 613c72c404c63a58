// Font resolution, in three steps:
// 1. Collect each font stack in the text, with the set of grapheme clusters that it must cover.
// 2. For each cluster, try the stack's families in order, and then the loaders' fallbacks. A face is opened
//    only when it is tried, so a font that no character reaches is never opened.
// 3. Cache the resulting fallback chains in the scope. Later text extends a copy of a chain, so shaping can
//    read a chain without a lock.
#pragma once

#include <bitset>
#include <set>

#include "text/font_library.hpp"
#include "text/prepared_text.hpp"

namespace smalti::detail {

/// A hash of the style's font stack: equal for two styles that resolve to the same fonts.
std::uint64_t font_stack_key(const TextStyle& style, std::string_view han_language = {});

/// Collects the font stacks of several texts, each with the grapheme clusters that it must cover, to resolve
/// them in one batch.
class FontNeeds {
 public:
  /// Returns the stack index of each of the text's nodes.
  std::vector<std::size_t> collect(const PreparedText& text);
  /// A fallback chain for each stack, by index.
  std::vector<ChainPointer> resolve(FontScope& scope) const;

 private:
  struct Stack {
    Shared<TextStyle> style;
    std::string_view han_language;
    std::bitset<128> ascii;
    std::set<std::u16string, std::less<>> clusters;
  };

  std::vector<Stack> stacks_;
  std::unordered_map<std::uint64_t, std::size_t> numbers_;
};

/// A chain for each of the text's nodes.
std::vector<ChainPointer> resolve_chains(FontScope& scope, const PreparedText& text);

FontPointer primary_font(FontScope& scope, const TextStyle& style, const FontSynthesis& extra);

}  // namespace smalti::detail
