#pragma once

#include <smalti/sdk/font.h>
#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <cstdint>
#include <memory>
#include <span>

namespace smalti {

namespace detail {
class FontInstance;
struct GlyphRunData;
}  // namespace detail

/// In ems.
struct GlyphMetrics {
  double advance = 0, vertical_advance = 0;
  /// The ink bounds, relative to the glyph's origin on the baseline.
  Rect ink;
};

/// A font face with its variation and synthetic styles, independent of size. It is a cheap handle, created by
/// FontContext, and may outlive its engine. [thread-safe]
class SMALTI_API Font {
 public:
  explicit Font(std::shared_ptr<const detail::FontInstance> instance) : instance_(std::move(instance)) {}

  /// Names, variation axes, and metrics in ems. The reference is valid as long as the font.
  const smalti_font_info& info() const;
  bool has_color() const;
  /// The glyph id from the character map, or 0 if the character is not mapped.
  std::uint32_t glyph_for(char32_t character) const;
  GlyphMetrics measure(std::uint32_t glyph) const;

  const detail::FontInstance& instance() const { return *instance_; }
  friend bool operator==(const Font&, const Font&) = default;

 private:
  std::shared_ptr<const detail::FontInstance> instance_;
};

struct Glyph {
  std::uint32_t id = 0;
  /// The glyph's origin, relative to the run's origin.
  float x = 0, y = 0;
};

/// Positioned glyphs of one font at one size. Immutable; copies share their data.
class SMALTI_API GlyphRun {
 public:
  /// `size` is the em size in logical pixels.
  GlyphRun(Font font, double size, std::span<const Glyph> glyphs);

  const Font& font() const;
  double size() const;
  std::size_t glyph_count() const;
  Glyph glyph(std::size_t index) const;
  /// A rectangle that contains every glyph's ink, relative to the run's origin.
  Rect ink_bounds() const;
  const detail::GlyphRunData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::GlyphRunData> data_;
};

}  // namespace smalti
