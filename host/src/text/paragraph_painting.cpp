#include <smalti/display_list.hpp>

#include <algorithm>

#include "text/paragraph_data.hpp"

namespace smalti {
namespace {

using detail::Decoration;
using detail::TextPaintItem;

/// A dotted, dashed or wavy line is drawn whole and clipped to each segment, so that its phase continues
/// across gaps.
void paint_decoration(DisplayList& list, const Decoration& decoration, Point corner, Color color) {
  DecorationLine line = decoration.line;
  line.color = color;
  const Rect whole = line.rect = line.rect.translated(corner);
  const auto rect_of = [&](detail::Interval part) {
    return Rect{corner.x + part.left, whole.y, part.right - part.left, whole.height};
  };
  for (const detail::Interval& part : decoration.parts) {
    const bool clipped = line.style != LineStyle::solid && rect_of(part).width < whole.width;
    if (clipped) list.push_clip(rect_of(part).inset({-whole.height, 0, -whole.height, 0}));
    line.rect = clipped ? whole : rect_of(part);
    list.add(line);
    if (clipped) list.pop();
  }
}

/// `color` overrides the item's own colour.
void paint_text_item(DisplayList& list, const TextPaintItem& item, Point corner, std::optional<Color> color) {
  if (const auto* glyphs = std::get_if<Glyphs>(&item.content)) {
    if (const Color ink = color.value_or(glyphs->color); ink.a > 0)
      list.glyphs(glyphs->origin + corner, glyphs->run, ink);
  } else if (const auto* stroke = std::get_if<detail::GlyphStroke>(&item.content)) {
    if (const Color ink = color.value_or(stroke->color); ink.a > 0)
      list.add(PathStroke{stroke->outlines, ink, {.width = stroke->width}, {.offset = corner}});
  } else {
    const auto& decoration = std::get<Decoration>(item.content);
    if (const Color ink = color.value_or(decoration.line.color); ink.a > 0)
      paint_decoration(list, decoration, corner, ink);
  }
}

void paint_shadows(DisplayList& list, std::span<const TextPaintItem> paint_items,
                   const detail::ShadowGroup& group, Point corner) {
  const bool has_color_glyphs = std::ranges::any_of(group.paint_items, [paint_items](std::uint32_t index) {
    const auto* glyphs = std::get_if<Glyphs>(&paint_items[index].content);
    return glyphs && glyphs->run.font().has_color();
  });
  for (auto shadow = group.shadows.rbegin(); shadow != group.shadows.rend(); ++shadow) {
    if (shadow->color->a <= 0) continue;
    std::vector<Filter> filters;
    if (has_color_glyphs) filters.emplace_back(ColorMatrix::silhouette(*shadow->color));
    if (const double sigma = shadow->blur_radius / 2; sigma > 0) filters.emplace_back(Blur{{sigma, sigma}});
    if (!filters.empty()) list.push(StackingContext{.effects = {.filters = filters}});
    for (const std::uint32_t index : group.paint_items)
      paint_text_item(list, paint_items[index], corner + shadow->offset,
                      has_color_glyphs ? black : *shadow->color);
    if (!filters.empty()) list.pop();
  }
}

}  // namespace

DisplayList& DisplayList::text(Point corner, const Paragraph& paragraph) {
  const detail::ParagraphData& data = paragraph.data();
  for (const detail::ShadowGroup& group : data.shadows) paint_shadows(*this, data.paint_items, group, corner);
  for (const TextPaintItem& item : data.paint_items) paint_text_item(*this, item, corner, std::nullopt);
  return *this;
}

}  // namespace smalti
