// Lets a font loader write its fonts as a class.
#pragma once

#include <smalti/sdk/font.h>
#include <smalti/sdk/guard.hpp>

#include <memory>
#include <vector>

namespace smalti::sdk {

/// A glyph's outline in memory of its own.
struct GlyphOutline {
  std::vector<smalti_verb> verbs;
  std::vector<smalti_point> points;
};

/// Tightly packed, top row first.
struct GlyphBitmap {
  smalti_pixel_rect bounds{};
  uint32_t channels = 1;
  std::vector<uint8_t> pixels;
};

/// Each function has the contract of its namesake in font.h or glyph_source.h. One that is not noexcept
/// fails by throwing.
class Font {
 public:
  Font() = default;
  Font(const Font&) = delete;
  Font& operator=(const Font&) = delete;
  virtual ~Font() = default;

  /// It is read once, and its `struct_size` is filled in for you.
  virtual const smalti_font_info& info() const noexcept = 0;
  virtual uint64_t key() const noexcept = 0;
  virtual bool has_color() const noexcept { return false; }

  virtual uint32_t glyph_for(uint32_t character) noexcept = 0;
  virtual smalti_glyph_metrics measure(uint32_t glyph) noexcept = 0;
  virtual bool has_feature(smalti_tag) noexcept { return false; }
  virtual std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) = 0;
  /// Never null.
  virtual std::shared_ptr<const GlyphOutline> outline(uint32_t glyph) = 0;
  virtual GlyphBitmap bitmap(uint32_t glyph, const smalti_affine& to_pixels) = 0;
  virtual GlyphBitmap rasterize(uint32_t glyph, const smalti_affine& to_pixels, const smalti_glyph_options&) {
    return bitmap(glyph, to_pixels);
  }

  virtual uint64_t memory() noexcept { return 0; }
  virtual void trim() noexcept {}

  /// Hands the font to the host, whose `close` deletes it.
  static const smalti_font* release(std::unique_ptr<Font> font) {
    if (!font) return nullptr;
    Font* self = font.release();
    self->sized_info_ = self->info();
    self->sized_info_.struct_size = sizeof(smalti_font_info);
    self->source_ = {sizeof(smalti_glyph_source),
                     self->has_color(),
                     self->key(),
                     self,
                     send_outline,
                     send_bitmap,
                     nullptr};
    self->table_ = {
        sizeof(smalti_font),
        self,
        &self->sized_info_,
        &self->source_,
        [](void* it, uint32_t character) { return of(it).glyph_for(character); },
        [](void* it, uint32_t glyph, smalti_glyph_metrics* metrics) { *metrics = of(it).measure(glyph); },
        [](void* it, smalti_tag feature) -> uint32_t { return of(it).has_feature(feature); },
        send_shaped,
        [](void* it) { return of(it).memory(); },
        [](void* it) { of(it).trim(); },
        [](void* it) { delete &of(it); },
        send_rasterized};
    return &self->table_;
  }

 private:
  static Font& of(void* self) { return *static_cast<Font*>(self); }

  static smalti_status send_shaped(void* self, const smalti_shaping* shaping, smalti_shaped_receiver receive,
                                   void* context, smalti_error* error) {
    return guard(error, [&] {
      const std::vector<smalti_shaped_glyph> glyphs = of(self).shape(*shaping);
      receive(context, glyphs.data(), static_cast<uint32_t>(glyphs.size()));
    });
  }

  static smalti_status send_outline(void* self, uint32_t glyph, smalti_outline_receiver receive,
                                    void* context, smalti_error* error) {
    return guard(error, [&] {
      const std::shared_ptr<const GlyphOutline> owned = of(self).outline(glyph);
      if (!owned) throw std::logic_error("a font gave no outline");
      const smalti_outline view{owned->verbs.data(), owned->points.data(),
                                static_cast<uint32_t>(owned->verbs.size()),
                                static_cast<uint32_t>(owned->points.size())};
      receive(context, &view);
    });
  }

  static smalti_status send_bitmap(void* self, uint32_t glyph, const smalti_affine* to_pixels,
                                   smalti_glyph_bitmap_receiver receive, void* context, smalti_error* error) {
    return guard(error, [&] { send(of(self).bitmap(glyph, *to_pixels), receive, context); });
  }

  static smalti_status send_rasterized(void* self, uint32_t glyph, const smalti_affine* to_pixels,
                                       const smalti_glyph_options* options,
                                       smalti_glyph_bitmap_receiver receive, void* context,
                                       smalti_error* error) {
    return guard(error, [&] { send(of(self).rasterize(glyph, *to_pixels, *options), receive, context); });
  }

  static void send(const GlyphBitmap& owned, smalti_glyph_bitmap_receiver receive, void* context) {
    const auto span = [](int64_t from, int64_t to) {
      return static_cast<uint32_t>(to > from ? to - from : 0);
    };
    const uint32_t width = span(owned.bounds.left, owned.bounds.right);
    if (owned.pixels.size() < uint64_t{width} * span(owned.bounds.top, owned.bounds.bottom) * owned.channels)
      throw std::logic_error("a font gave a bitmap with too few pixels");
    const smalti_glyph_bitmap view{owned.bounds, owned.pixels.data(), width * owned.channels, owned.channels};
    receive(context, &view);
  }

  smalti_font_info sized_info_{};
  smalti_glyph_source source_{};
  smalti_font table_{};
};

}  // namespace smalti::sdk
