#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "base/hash.hpp"
#include "text/font_instance.hpp"
#include "text/glyph_run_data.hpp"

namespace smalti {

GlyphRun::GlyphRun(Font font, double size, std::span<const Glyph> glyphs)
    : GlyphRun(std::move(font), size, glyphs, {}) {}

GlyphRun::GlyphRun(Font font, double size, std::span<const Glyph> glyphs, GlyphText text) {
  const auto is_inside = [&text](GlyphText::Cluster cluster) {
    return cluster.begin <= cluster.end && cluster.end <= text.text.size();
  };
  if ((!text.text.empty() || !text.clusters.empty()) &&
      (text.clusters.size() != glyphs.size() || !std::ranges::all_of(text.clusters, is_inside)))
    throw std::invalid_argument("each glyph of a run needs a cluster that lies inside the run's text");
  auto data = std::make_shared<detail::GlyphRunData>(
      detail::GlyphRunData{.font = std::move(font), .text = std::move(text)});
  const detail::FontInstance& instance = data->font.instance();
  data->finite = std::isfinite(size);
  data->glyphs.reserve(glyphs.size());
  Rect glyph_extent;
  for (const Glyph& glyph : glyphs) {
    const smalti_rect em = instance.glyph_bounds(glyph.id);
    const Rect ink = Rect::from_edges(em.left * size, em.top * size, em.right * size, em.bottom * size);
    glyph_extent = bounding_union(glyph_extent, ink);
    data->ink_bounds = bounding_union(data->ink_bounds, ink.translated({glyph.x, glyph.y}));
    data->finite = data->finite && std::isfinite(glyph.x) && std::isfinite(glyph.y);
    data->glyphs.push_back({glyph.id, {glyph.x, glyph.y}});
  }
  const smalti_glyph_source& source = instance.glyph_source();
  data->shape = {
      .source = &source,
      .glyphs = data->glyphs.data(),
      .key = detail::Hasher().add(source.key, size).add_all(data->glyphs).value(),
      .glyph_count = static_cast<std::uint32_t>(glyphs.size()),
      .size = static_cast<float>(size),
      .reach = {static_cast<float>(glyph_extent.x), static_cast<float>(glyph_extent.y),
                static_cast<float>(glyph_extent.right()), static_cast<float>(glyph_extent.bottom())}};
  data_ = std::move(data);
}

const Font& GlyphRun::font() const {
  return data_->font;
}

double GlyphRun::size() const {
  return data_->shape.size;
}

std::size_t GlyphRun::glyph_count() const {
  return data_->glyphs.size();
}

Glyph GlyphRun::glyph(std::size_t index) const {
  const smalti_glyph& glyph = data_->glyphs.at(index);
  return {glyph.id, glyph.position.x, glyph.position.y};
}

const GlyphText& GlyphRun::text() const {
  return data_->text;
}

Rect GlyphRun::ink_bounds() const {
  return data_->ink_bounds;
}

}  // namespace smalti
