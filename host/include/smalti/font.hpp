#pragma once

#include <smalti/sdk/font.h>
#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

/// The byte offsets [begin, end).
struct TextRange {
  std::size_t begin = 0, end = 0;

  friend bool operator==(TextRange, TextRange) = default;
};

/// What the glyphs of a run stand for, so that a document made from it can be searched and copied from.
struct GlyphText {
  struct Cluster {
    std::uint32_t begin = 0, end = 0;
  };

  /// UTF-8, in logical order. Spaces are here even if they have no glyph.
  std::string text;
  /// For each glyph, the bytes of `text` that it shows, alone or with its neighbours of the same cluster.
  std::vector<Cluster> clusters;
};

/// Positioned glyphs of one font at one size. Immutable; copies share their data.
class SMALTI_API GlyphRun {
 public:
  /// `size` is the em size in logical pixels.
  GlyphRun(Font font, double size, std::span<const Glyph> glyphs);
  /// Throws std::invalid_argument unless each glyph has a cluster that lies inside the text.
  GlyphRun(Font font, double size, std::span<const Glyph> glyphs, GlyphText text);

  const Font& font() const;
  double size() const;
  std::size_t glyph_count() const;
  Glyph glyph(std::size_t index) const;
  /// A rectangle that contains every glyph's ink, relative to the run's origin.
  Rect ink_bounds() const;
  /// Empty if the run was made without it.
  const GlyphText& text() const;
  const detail::GlyphRunData& data() const { return *data_; }

 private:
  std::shared_ptr<const detail::GlyphRunData> data_;
};

}  // namespace smalti
