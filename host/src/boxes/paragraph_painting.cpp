#include "boxes/paragraph_painting.hpp"

#include <algorithm>
#include <map>

#include "text/paragraph/glyph_outlines.hpp"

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

void paint_text_shadows(DisplayList& list, std::span<const TextPaintItem* const> items,
                        const TextStyle& style, Point corner) {
  const bool has_color_glyphs = std::ranges::any_of(items, [](const TextPaintItem* item) {
    const auto* glyphs = std::get_if<Glyphs>(&item->content);
    return glyphs && glyphs->run.font().has_color();
  });
  for (auto shadow = style.shadows.rbegin(); shadow != style.shadows.rend(); ++shadow) {
    const Color color = shadow->color.value_or(style.color);
    if (color.a <= 0) continue;
    std::vector<Filter> filters;
    if (has_color_glyphs) filters.emplace_back(ColorMatrix::silhouette(color));
    if (const double sigma = shadow->blur_radius / 2; sigma > 0) filters.emplace_back(Blur{{sigma, sigma}});
    if (!filters.empty()) list.push(StackingContext{.effects = {.filters = filters}});
    for (const TextPaintItem* item : items)
      paint_text_item(list, *item, corner + shadow->offset, has_color_glyphs ? black : color);
    if (!filters.empty()) list.pop();
  }
}

/// The boxes and the items on the lines of a part. Those of other layers are still among them.
struct SelectedPart {
  SelectedPart(const detail::ParagraphData& data, ParagraphPart part) {
    if (part.span) {
      const std::span<const SpanFragment> fragments = data.fragments_of(*part.span);
      if (fragments.empty()) return;
      layer = data.node_of(*part.span);
      part.first_line = std::max(part.first_line, fragments.front().line);
      part.end_line = std::min(part.end_line, fragments.back().line + 1);
    }
    if (part.first_line >= part.end_line) return;
    const auto on_lines = [&part](const auto& all) {
      const auto line_of = [](const auto& it) { return it.line; };
      return std::span(std::ranges::lower_bound(all, part.first_line, {}, line_of),
                       std::ranges::lower_bound(all, part.end_line, {}, line_of));
    };
    boxes = on_lines(data.paint().boxes);
    items = on_lines(data.paint().items);
  }

  std::uint32_t layer = 0;
  std::span<const detail::PaintedFragment> boxes;
  std::span<const TextPaintItem> items;
};

}  // namespace

std::vector<Clip> detail::text_clips(const ShownText& text, double device_scale) {
  const SelectedPart selected(text.paragraph->data(), text.part);
  std::vector<const Glyphs*> runs;
  for (const TextPaintItem& item : selected.items) {
    const auto* glyphs = std::get_if<Glyphs>(&item.content);
    // The whole paragraph's shape includes that of the spans which are painted apart.
    if (glyphs && (item.layer == selected.layer || !text.part.span)) runs.push_back(glyphs);
  }
  return glyph_clips(runs, text.corner, device_scale);
}

DisplayList& DisplayList::text(Point corner, const Paragraph& paragraph) {
  return text(corner, paragraph, {});
}

// CSS paints line by line. But the shadows of one span are blurred together, for all its lines, so where
// there are shadows all boxes come before them, and all text after them.
DisplayList& DisplayList::text(Point corner, const Paragraph& paragraph, const ParagraphPart& part) {
  const detail::ParagraphData& data = paragraph.data();
  const std::vector<detail::InlineNode>& nodes = data.text->nodes;
  const SelectedPart selected(data, part);
  auto box = selected.boxes.begin();
  const auto paint_boxes_through = [&](std::uint32_t line) {
    for (; box != selected.boxes.end() && box->line <= line; ++box) {
      if (nodes[box->node].layer == selected.layer) paint_inline_box(*this, data, *box, corner);
    }
  };

  std::map<std::uint32_t, std::vector<const TextPaintItem*>> shadowed;
  for (const TextPaintItem& item : selected.items) {
    if (item.layer == selected.layer && !nodes[item.node].style->shadows.empty())
      shadowed[item.node].push_back(&item);
  }
  if (!shadowed.empty()) paint_boxes_through(UINT32_MAX);
  for (const auto& [node, items] : shadowed) paint_text_shadows(*this, items, *nodes[node].style, corner);

  for (const TextPaintItem& item : selected.items) {
    paint_boxes_through(item.line);
    if (item.layer == selected.layer) paint_text_item(*this, item, corner, std::nullopt);
  }
  paint_boxes_through(UINT32_MAX);
  for (const detail::PaintedFragment& outlined : selected.boxes) {
    if (nodes[outlined.node].layer == selected.layer) paint_inline_outline(*this, data, outlined, corner);
  }
  return *this;
}

}  // namespace smalti
