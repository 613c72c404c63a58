#pragma once

#include <array>
#include <map>
#include <string>

#include "text/font_instance.hpp"

namespace smalti::detail {

/// The fonts of one font stack, and which of them shows each character that has been asked for. It holds no
/// font that shows nothing. Once it is shared it never changes, so shaping reads it without a lock.
class FontFallbackChain {
 public:
  explicit FontFallbackChain(FontPointer primary) : fonts_{std::move(primary)} { ascii_.fill(unknown); }

  /// It sets the line's metrics, and shows what no font has.
  const FontPointer& primary() const { return fonts_.front(); }
  /// Null for a grapheme cluster that the chain was not resolved for.
  const FontPointer* font_for(std::u16string_view cluster) const;
  void assign(std::u16string_view cluster, const FontPointer& font);

  std::size_t memory() const { return sizeof *this + 64 * (ranges_.size() + clusters_.size()); }

 private:
  static constexpr std::uint32_t unknown = ~0U;
  struct Range {
    char32_t last;
    std::uint32_t font;
  };

  std::uint32_t index_for(std::u16string_view cluster) const;

  /// The primary, and then the fallbacks.
  std::vector<FontPointer> fonts_;
  std::array<std::uint32_t, 128> ascii_{};
  /// By their first character.
  std::map<char32_t, Range> ranges_;
  /// Those of more than one character.
  std::map<std::u16string, std::uint32_t, std::less<>> clusters_;
};

using ChainPointer = std::shared_ptr<const FontFallbackChain>;

}  // namespace smalti::detail
