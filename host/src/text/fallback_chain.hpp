#pragma once

#include <array>
#include <map>
#include <string>

#include "text/font_instance.hpp"

namespace smalti::detail {

/// Maps each grapheme cluster resolved so far to its font, for one font stack. It holds only fonts that are
/// used. It is immutable once shared, so shaping reads it without a lock.
class FontFallbackChain {
 public:
  explicit FontFallbackChain(FontPointer primary) : fonts_{std::move(primary)} { ascii_.fill(unknown); }

  /// The primary font sets the line metrics, and provides .notdef for characters that no font covers.
  const FontPointer& primary() const { return fonts_.front(); }
  /// Null for a grapheme cluster that the chain was not resolved for.
  const FontPointer* font_for(std::u16string_view cluster) const {
    const bool is_ascii = cluster.size() == 1 && cluster[0] < ascii_.size();
    const std::uint32_t index = is_ascii ? ascii_[cluster[0]] : index_for(cluster);
    return index == unknown ? nullptr : &fonts_[index];
  }
  void assign(std::u16string_view cluster, const FontPointer& font);

  /// Whether it suits only one font size.
  bool has_optical_sizes() const;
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
  /// Runs of code points with one font, keyed by the first.
  std::map<char32_t, Range> ranges_;
  /// Clusters of more than one code point.
  std::map<std::u16string, std::uint32_t, std::less<>> clusters_;
};

using ChainPointer = std::shared_ptr<const FontFallbackChain>;

}  // namespace smalti::detail
