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
  /// From its origin on the baseline.
  Rect ink;
};

/// A face with its variation and its synthetic styles, at no particular size. A cheap, thread-safe handle
/// that may outlive its engine. FontContext makes them.
class SMALTI_API Font {
 public:
  explicit Font(std::shared_ptr<const detail::FontInstance> instance) : instance_(std::move(instance)) {}

  /// Its names, its axes, and its metrics in ems. It lives as long as the font.
  const smalti_font_info& info() const;
  bool has_color() const;
  /// Zero if it has none.
  std::uint32_t glyph_for(char32_t character) const;
  GlyphMetrics measure(std::uint32_t glyph) const;

  const detail::FontInstance& instance() const { return *instance_; }
  friend bool operator==(const Font&, const Font&) = default;

 private:
  std::shared_ptr<const detail::FontInstance> instance_;
};

struct Glyph {
  std::uint32_t id = 0;
  /// Its origin on the baseline, from the origin of the run.
  float x = 0, y = 0;
};

/// Positioned glyphs of one font at one size. It never changes, and a copy shares its data.
class SMALTI_API GlyphRun {
 public:
  /// `size` is the length of an em.
  GlyphRun(Font font, double size, std::span<const Glyph> glyphs);

  const Font& font() const;
  double size() const;
  std::size_t glyph_count() const;
  Glyph glyph(std::size_t index) const;
  /// Holds all its ink, counted from the origin of the run.
  Rect ink_bounds() const;
  const detail::GlyphRunData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::GlyphRunData> data_;
};

}  // namespace smalti
