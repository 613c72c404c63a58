#pragma once

#include <smalti/sdk/font_loader.h>

#include <mutex>
#include <optional>
#include <unordered_map>

#include "face/colr/colr_table.hpp"
#include "face/colr/graph_painter.hpp"

namespace smalti::fonts {

/// One face of a file, with variations that come before those that the host asks for.
struct FaceLocation {
  FontFile file;
  /// Bits 16 to 30 name an instance.
  std::uint32_t index = 0;
  std::vector<smalti_font_setting> presets;
};

/// HarfBuzz shapes and measures; FreeType loads and rasterises glyphs. Only the headers and the character map
/// are read eagerly. The rest is built on first use, and freed by `trim`.
class OpenTypeFont : public sdk::Font {
 public:
  OpenTypeFont(const FaceLocation& location, const smalti_font_options& options);

  const smalti_font_info& info() const noexcept override { return info_; }
  std::uint64_t key() const noexcept override { return key_; }
  bool has_color() const noexcept override { return FT_HAS_COLOR(face_.get()) || colr_.has_paint_graphs(); }

  std::uint32_t glyph_for(std::uint32_t character) noexcept override;
  smalti_glyph_metrics measure(std::uint32_t glyph) noexcept override;
  bool has_feature(smalti_tag feature) noexcept override;
  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) override;
  std::shared_ptr<const sdk::GlyphOutline> outline(std::uint32_t glyph) override;
  sdk::GlyphBitmap bitmap(std::uint32_t glyph, const smalti_affine& to_pixels) override;
  sdk::GlyphBitmap rasterize(std::uint32_t glyph, const smalti_affine& to_pixels,
                             const smalti_glyph_options& options) override;
  std::uint64_t memory() noexcept override;
  void trim() noexcept override;

 protected:
  /// Decodes and keeps the outlines that are not decoded yet, on the host's threads. A damaged glyph is left
  /// for `outline` to report.
  void decode_outlines(const smalti_host& host, std::vector<std::uint32_t> glyphs);

 private:
  /// A face with the same variation, for another thread to decode with.
  FreeTypeFace borrow_face();
  /// The mutex must be locked.
  std::shared_ptr<const sdk::GlyphOutline> keep(std::uint32_t glyph, sdk::GlyphOutline outline);
  std::shared_ptr<const Shaper> shaper();
  smalti_rect ink_of(std::uint32_t glyph);
  std::optional<sdk::GlyphBitmap> color_bitmap(std::uint32_t glyph, const smalti_affine& to_pixels,
                                               smalti_color foreground);
  /// Unset if the glyph has none.
  std::optional<PaintNode> graph_of(std::uint32_t glyph, smalti_color foreground) const;
  OutlineSource graph_outlines();

  FreeTypeFace face_;
  std::vector<float> coordinates_;
  Synthesis synthesis_;
  /// What HarfBuzz reads: the file itself, or what a WOFF holds.
  FontFile tables_;
  std::uint32_t tables_index_;
  /// For the character map and the metrics. It never shapes, so it never parses the large tables.
  Shaper headers_;
  ColrTable colr_;
  std::vector<smalti_font_axis> axes_;
  std::string style_, postscript_name_;
  smalti_font_info info_{};
  std::uint64_t key_ = 0;

  /// Guards FreeType and the members below.
  std::mutex mutex_;
  std::shared_ptr<const Shaper> shaper_;
  std::unordered_map<std::uint32_t, std::shared_ptr<const sdk::GlyphOutline>> outlines_;
  std::uint64_t outline_bytes_ = 0;
  std::vector<FreeTypeFace> spare_faces_;
};

}  // namespace smalti::fonts
