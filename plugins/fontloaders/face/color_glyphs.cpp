#include "face/color_glyphs.hpp"

#include <hb-ot.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "face/colr/colr_table.hpp"

namespace smalti::fonts {
namespace {

using Sum = std::array<float, 4>;

/// Adds a bilinear sample of the bitmap. It is transparent outside its edges.
void add_sample(const FT_Bitmap& bgra, smalti_point at, Sum& sum) {
  const float left = std::floor(at.x - 0.5F), top = std::floor(at.y - 0.5F);
  for (const float y : {top, top + 1}) {
    for (const float x : {left, left + 1}) {
      if (!(x >= 0 && y >= 0 && x < static_cast<float>(bgra.width) && y < static_cast<float>(bgra.rows)))
        continue;
      const float weight = (1 - std::abs(at.x - 0.5F - x)) * (1 - std::abs(at.y - 0.5F - y));
      const std::uint8_t* pixel =
          bgra.buffer + static_cast<std::ptrdiff_t>(y) * bgra.pitch + static_cast<std::ptrdiff_t>(x) * 4;
      for (int channel = 0; channel < 4; ++channel) sum[channel] += weight * pixel[channel];
    }
  }
}

/// The supersampling factor along a step of one device pixel, so that no bitmap pixel is skipped.
int samples_along(float dx, float dy) {
  return static_cast<int>(std::clamp(std::ceil(std::hypot(dx, dy)), 1.0F, 64.0F));
}

}  // namespace

std::vector<ColorLayer> color_layers(const Shaper& shaper, std::uint32_t glyph, smalti_color foreground) {
  unsigned count = hb_ot_color_glyph_get_layers(shaper.face(), glyph, 0, nullptr, nullptr);
  std::vector<hb_ot_color_layer_t> found(count);
  hb_ot_color_glyph_get_layers(shaper.face(), glyph, 0, &count, found.data());
  std::vector<ColorLayer> layers;
  for (const hb_ot_color_layer_t& layer : std::span(found).first(count)) {
    layers.push_back({layer.glyph, palette_color(shaper, layer.color_index, foreground)});
  }
  return layers;
}

void paint_layer(const sdk::GlyphBitmap& coverage, hb_color_t color, sdk::GlyphBitmap& bitmap) {
  const unsigned ink[] = {hb_color_get_red(color), hb_color_get_green(color), hb_color_get_blue(color), 255};
  for (std::size_t i = 0; i < coverage.pixels.size(); ++i) {
    const unsigned alpha = (coverage.pixels[i] * unsigned{hb_color_get_alpha(color)} + 127) / 255;
    for (std::size_t channel = 0; channel < 4; ++channel) {
      std::uint8_t& level = bitmap.pixels[4 * i + channel];
      level = static_cast<std::uint8_t>((ink[channel] * alpha + level * (255 - alpha) + 127) / 255);
    }
  }
}

std::optional<EmbeddedBitmap> load_embedded_bitmap(const FreeTypeFace& face, std::uint32_t glyph) {
  const std::span strikes(face->available_sizes, face->num_fixed_sizes);
  if (strikes.empty()) return std::nullopt;
  const auto largest = std::ranges::max_element(strikes, {}, &FT_Bitmap_Size::y_ppem);
  if (largest->y_ppem <= 0 ||
      FT_Select_Size(face.get(), static_cast<FT_Int>(largest - strikes.begin())) != 0 ||
      FT_Load_Glyph(face.get(), glyph, FT_LOAD_COLOR) != 0) {
    return std::nullopt;
  }
  const FT_GlyphSlotRec& slot = *face->glyph;
  if (slot.format != FT_GLYPH_FORMAT_BITMAP || slot.bitmap.pixel_mode != FT_PIXEL_MODE_BGRA ||
      !slot.bitmap.buffer) {
    return std::nullopt;
  }
  const auto ems = [&largest](long pixels) {
    return static_cast<float>(pixels * 64) / static_cast<float>(largest->y_ppem);
  };
  return EmbeddedBitmap{
      slot.bitmap,
      {ems(slot.bitmap_left), ems(-slot.bitmap_top), ems(slot.bitmap_left + long{slot.bitmap.width}),
       ems(long{slot.bitmap.rows} - slot.bitmap_top)}};
}

sdk::GlyphBitmap resample(const EmbeddedBitmap& picture, const smalti_affine& to_pixels) {
  const auto [left, top, right, bottom] = picture.bounds;
  const smalti_point corners[] = {{left, top}, {right, top}, {left, bottom}, {right, bottom}};
  const auto& [a, b, c, d, e, f] = to_pixels;
  const float scale = static_cast<float>(picture.bgra.width) / (right - left) / (a * d - b * c);
  if (!std::isfinite(scale)) return {.channels = 4};
  sdk::GlyphBitmap bitmap = blank_bitmap(bounds_of(corners, to_pixels), 4);

  const smalti_point corner = transformed(corners[0], to_pixels);
  const smalti_affine to_bitmap{d * scale, -b * scale, -c * scale, a * scale, 0, 0};
  const int dx = samples_along(to_bitmap.a, to_bitmap.b), dy = samples_along(to_bitmap.c, to_bitmap.d);
  const auto place = [](int pixel, int sample, int count) {
    return static_cast<float>(pixel) + (static_cast<float>(sample) + 0.5F) / static_cast<float>(count);
  };
  std::uint8_t* out = bitmap.pixels.data();
  for (int y = bitmap.bounds.top; y < bitmap.bounds.bottom; ++y) {
    for (int x = bitmap.bounds.left; x < bitmap.bounds.right; ++x) {
      Sum sum{};
      for (int i = 0; i < dx * dy; ++i) {
        const smalti_point at{place(x, i % dx, dx) - corner.x, place(y, i / dx, dy) - corner.y};
        add_sample(picture.bgra, transformed(at, to_bitmap), sum);
      }
      for (const int channel : {2, 1, 0, 3}) {
        *out++ = static_cast<std::uint8_t>(std::lround(sum[channel] / static_cast<float>(dx * dy)));
      }
    }
  }
  return bitmap;
}

}  // namespace smalti::fonts
