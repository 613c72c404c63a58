#include "text/fallback_chain.hpp"

#include <algorithm>

#include "text/unicode.hpp"

namespace smalti::detail {

std::uint32_t FontFallbackChain::index_for(std::u16string_view cluster) const {
  std::size_t at = 0;
  const char32_t character = next_character(cluster, at);
  if (at < cluster.size()) {
    const auto found = clusters_.find(cluster);
    return found == clusters_.end() ? unknown : found->second;
  }
  const auto after = ranges_.upper_bound(character);
  if (after == ranges_.begin() || std::prev(after)->second.last < character) return unknown;
  return std::prev(after)->second.font;
}

bool FontFallbackChain::has_optical_sizes() const {
  return std::ranges::any_of(fonts_,
                             [](const FontPointer& font) { return font->optical_size_axis() != nullptr; });
}

void FontFallbackChain::assign(std::u16string_view cluster, const FontPointer& font) {
  const auto index = static_cast<std::uint32_t>(std::ranges::find(fonts_, font) - fonts_.begin());
  if (index == fonts_.size()) fonts_.push_back(font);
  std::size_t at = 0;
  const char32_t character = next_character(cluster, at);
  if (at < cluster.size()) {
    clusters_.emplace(cluster, index);
  } else if (character < ascii_.size()) {
    ascii_[character] = index;
  } else {
    const auto after = ranges_.upper_bound(character);
    Range* before = after == ranges_.begin() ? nullptr : &std::prev(after)->second;
    if (before && before->font == index && before->last + 1 == character) {
      before->last = character;
    } else {
      ranges_.emplace_hint(after, character, Range{character, index});
    }
  }
}

}  // namespace smalti::detail
