#include "text/font_instance.hpp"

#include <smalti/font.hpp>

#include <array>
#include <bit>
#include <cmath>

#include "base/hash.hpp"
#include "contract/sizes.hpp"

namespace smalti {
namespace detail {
namespace {

using PackedBounds = std::array<std::int16_t, 4>;
constexpr float steps_per_em = 2048, max_ems = 15;
/// An empty rectangle that differs from 0, which means "not yet measured".
constexpr PackedBounds no_ink{1, 1, 1, 1};

}  // namespace

FontInstance::FontInstance(const smalti_font* font, std::string_view loader_id)
    : font_(font, [](const smalti_font* it) { it->close(it->self); }),
      glyphs_(sdk::resized(font->glyphs)),
      bounds_(std::min<std::uint32_t>(font->info->glyph_count, 1 << 16)) {
  glyphs_.key = Hasher().add(glyphs_.key).add_all(loader_id).value();
  glyphs_.lcd = nullptr;
}

smalti_glyph_metrics FontInstance::measure(std::uint32_t glyph) const {
  smalti_glyph_metrics metrics{};
  font_->measure(font_->self, glyph, &metrics);
  return metrics;
}

const smalti_font_axis* FontInstance::optical_size_axis() const {
  for (const smalti_font_axis& axis : std::span(font_->info->axes, font_->info->axis_count)) {
    if (axis.tag == tag_of("opsz")) return &axis;
  }
  return nullptr;
}

smalti_rect FontInstance::glyph_bounds(std::uint32_t glyph) const {
  if (glyph >= bounds_.size()) return measure(glyph).bounds;
  auto packed = std::bit_cast<PackedBounds>(bounds_[glyph].load(std::memory_order_relaxed));
  if (packed == PackedBounds{}) {
    const smalti_rect exact = measure(glyph).bounds;
    const bool has_ink = exact.left < exact.right && exact.top < exact.bottom;
    if (has_ink && std::max({-exact.left, -exact.top, exact.right, exact.bottom}) > max_ems) return exact;
    const auto down = [](float edge) { return static_cast<std::int16_t>(std::floor(edge * steps_per_em)); };
    const auto up = [](float edge) { return static_cast<std::int16_t>(std::ceil(edge * steps_per_em)); };
    packed =
        has_ink ? PackedBounds{down(exact.left), down(exact.top), up(exact.right), up(exact.bottom)} : no_ink;
    bounds_[glyph].store(std::bit_cast<std::uint64_t>(packed), std::memory_order_relaxed);
  }
  const auto ems = [&packed](std::size_t edge) { return static_cast<float>(packed[edge]) / steps_per_em; };
  return packed == no_ink ? smalti_rect{} : smalti_rect{ems(0), ems(1), ems(2), ems(3)};
}

}  // namespace detail

const smalti_font_info& Font::info() const {
  return *instance_->table().info;
}

bool Font::has_color() const {
  return instance_->has_color();
}

std::uint32_t Font::glyph_for(char32_t character) const {
  return instance_->glyph_for(character);
}

GlyphMetrics Font::measure(std::uint32_t glyph) const {
  const auto [advance, vertical_advance, ink] = instance_->measure(glyph);
  return {advance, vertical_advance, Rect::from_edges(ink.left, ink.top, ink.right, ink.bottom)};
}

}  // namespace smalti
