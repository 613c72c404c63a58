#pragma once

#include <smalti/sdk/font.h>

#include <atomic>
#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

namespace smalti::detail {

class StyledGlyphs;
struct GlyphStyle;

/// A font that a loader has opened. [thread-safe]
class FontInstance {
 public:
  using Clock = std::chrono::steady_clock;

  /// Takes ownership of the font, whose table must have been validated.
  FontInstance(const smalti_font* font, std::string_view loader_id);

  /// Lives as long as the instance.
  const smalti_glyph_source& glyph_source() const { return glyphs_; }
  std::shared_ptr<const StyledGlyphs> styled_glyphs(const GlyphStyle& style) const;
  /// Conservative ink bounds, in ems from the glyph's origin, with y downwards.
  smalti_rect glyph_bounds(std::uint32_t glyph) const;

  const smalti_font& table() const { return *font_; }
  const smalti_font_metrics& metrics() const { return font_->info->metrics; }
  bool has_color() const { return glyph_source().has_color != 0; }
  std::uint32_t glyph_for(char32_t character) const { return font_->glyph_for(font_->self, character); }
  smalti_glyph_metrics measure(std::uint32_t glyph) const;
  /// Null if it has none.
  const smalti_font_axis* optical_size_axis() const;

  void mark_used() const { last_used_.store(Clock::now(), std::memory_order_relaxed); }
  Clock::time_point last_used() const { return last_used_.load(std::memory_order_relaxed); }

 private:
  std::unique_ptr<const smalti_font, void (*)(const smalti_font*)> font_;
  /// A copy of the font's glyph source, with its key made unique across plugins.
  smalti_glyph_source glyphs_;
  /// Each glyph's bounds as four 16-bit fixed-point values in one atomic, for lock-free reads. 0 until
  /// measured.
  mutable std::vector<std::atomic<std::uint64_t>> bounds_;
  mutable std::atomic<Clock::time_point> last_used_ = Clock::now();
  mutable std::mutex styled_mutex_;
  mutable std::map<std::uint64_t, std::shared_ptr<const StyledGlyphs>> styled_;
};

using FontPointer = std::shared_ptr<const FontInstance>;

/// An OpenType tag. A short one is padded with spaces.
constexpr smalti_tag tag_of(std::string_view text) {
  smalti_tag tag = 0;
  for (std::size_t i = 0; i < 4; ++i)
    tag = tag << 8 | (i < text.size() ? static_cast<unsigned char>(text[i]) : ' ');
  return tag;
}

}  // namespace smalti::detail
