// LCD anti-aliasing: a glyph is rasterised three times as wide, so that each sample lies on one subpixel of
// the screen, and a five-tap low-pass filter then spreads each sample over its neighbours, which evens out
// the colour fringes. It works from any loader's grey bitmaps.
#include "text/styled_glyphs.hpp"

#include <smalti/sdk/glyphs.hpp>

#include "base/hash.hpp"
#include "contract/sizes.hpp"

namespace smalti::detail {
namespace {

/// FreeType's default weights, in 256ths. Each primary gets an equal share, to within one.
constexpr std::array<unsigned, 5> lcd_filter{8, 77, 86, 77, 8};

/// The filtered coverage of one subpixel.
std::uint8_t filtered(const smalti_glyph_bitmap& wide, int subpixel, int y) {
  const std::uint8_t* row = wide.pixels + std::ptrdiff_t{y - wide.bounds.top} * wide.stride;
  unsigned sum = 128;
  for (int tap = 0; tap < 5; ++tap) {
    const int x = subpixel + tap - 2;
    if (x >= wide.bounds.left && x < wide.bounds.right)
      sum += lcd_filter[tap] * row[(x - wide.bounds.left + 1) * wide.channels - 1];
  }
  return static_cast<std::uint8_t>(sum >> 8);
}

void send_filtered(const smalti_glyph_bitmap& wide, bool is_bgr, smalti_glyph_bitmap_receiver receive,
                   void* context) {
  const auto pixel_of = [](int subpixel) { return sdk::floor_pixel(subpixel / 3.0); };
  smalti_pixel_rect bounds{};
  if (!sdk::is_empty(wide.bounds))
    bounds = {pixel_of(wide.bounds.left - 2), wide.bounds.top, pixel_of(wide.bounds.right + 1) + 1,
              wide.bounds.bottom};
  std::vector<std::uint8_t> pixels;
  pixels.reserve(4 * sdk::pixel_count(bounds));
  for (int y = bounds.top; y < bounds.bottom; ++y) {
    for (int x = bounds.left; x < bounds.right; ++x) {
      // Alpha takes the coverage of green, the middle one.
      for (const int subpixel : {is_bgr ? 2 : 0, 1, is_bgr ? 0 : 2, 1})
        pixels.push_back(filtered(wide, 3 * x + subpixel, y));
    }
  }
  const smalti_glyph_bitmap bitmap{bounds, pixels.data(), 4 * static_cast<std::uint32_t>(sdk::width(bounds)),
                                   4};
  receive(context, &bitmap);
}

}  // namespace

StyledGlyphs::StyledGlyphs(const FontInstance& font, const GlyphStyle& style)
    : font_(font), style_(style), grey_(font.glyph_source()) {
  grey_.key = hash_values(grey_.key, style);
  grey_.self = this;
  grey_.outline = send_outline;
  grey_.bitmap = send_grey;
  lcd_ = grey_;
  lcd_.key = mix_bits(grey_.key);
  lcd_.bitmap = send_lcd;
  if (style.rendering.lcd != TextRendering::Lcd::none) grey_.lcd = &lcd_;
}

smalti_status StyledGlyphs::send_outline(void* self, std::uint32_t glyph, smalti_outline_receiver receive,
                                         void* context, smalti_error* error) {
  const smalti_glyph_source& plain = static_cast<const StyledGlyphs*>(self)->font_.glyph_source();
  return plain.outline(plain.self, glyph, receive, context, error);
}

smalti_status StyledGlyphs::send_grey(void* self, std::uint32_t glyph, const smalti_affine* to_pixels,
                                      smalti_glyph_bitmap_receiver receive, void* context,
                                      smalti_error* error) {
  const auto& styled = *static_cast<const StyledGlyphs*>(self);
  const smalti_font table = sdk::resized(&styled.font_.table());
  const smalti_glyph_source& plain = styled.font_.glyph_source();
  if (!table.rasterize) return plain.bitmap(plain.self, glyph, to_pixels, receive, context, error);
  const smalti_glyph_options options{
      sizeof options, static_cast<smalti_hinting>(styled.style_.rendering.hinting), styled.style_.foreground};
  return table.rasterize(table.self, glyph, to_pixels, &options, receive, context, error);
}

smalti_status StyledGlyphs::send_lcd(void* self, std::uint32_t glyph, const smalti_affine* to_pixels,
                                     smalti_glyph_bitmap_receiver receive, void* context,
                                     smalti_error* error) {
  const auto& styled = *static_cast<const StyledGlyphs*>(self);
  const auto [a, b, c, d, e, f] = *to_pixels;
  const smalti_affine to_subpixels{3 * a, b, 3 * c, d, 3 * e, f};
  return sdk::guard(error, [&] {
    sdk::read_glyph_bitmap(styled.grey_, glyph, to_subpixels, [&](const smalti_glyph_bitmap& wide) {
      send_filtered(wide, styled.style_.rendering.lcd == TextRendering::Lcd::bgr, receive, context);
    });
  });
}

std::shared_ptr<const StyledGlyphs> FontInstance::styled_glyphs(const GlyphStyle& style) const {
  // Frames hold those that they use, so all can be dropped when an animated colour has made many.
  constexpr std::size_t max_styles = 64;
  const std::uint64_t key = hash_values(style);
  const std::scoped_lock lock(styled_mutex_);
  if (const auto found = styled_.find(key); found != styled_.end()) return found->second;
  if (styled_.size() >= max_styles) styled_.clear();
  return styled_.emplace(key, std::make_shared<const StyledGlyphs>(*this, style)).first->second;
}

}  // namespace smalti::detail
