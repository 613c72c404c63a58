#include "text/paragraph/text_paint.hpp"

#include <algorithm>
#include <map>

#include "text/paragraph/decorations.hpp"
#include "text/paragraph/glyph_outlines.hpp"
#include "text/paragraph/glyph_placement.hpp"

namespace smalti::detail {
namespace {

double baseline_on(const ParagraphData& paragraph, std::uint32_t node, std::uint32_t line) {
  const std::span<const SpanFragment> fragments = paragraph.fragments_of(paragraph.text->nodes[node].span);
  const auto found = std::ranges::lower_bound(fragments, line, {}, &SpanFragment::line);
  return found == fragments.end() ? paragraph.lines[line].baseline : found->baseline;
}

/// A decoration propagates to the text of every span inside its own, but not to their edges or to atomic
/// spans. Those of outer spans come first.
std::vector<DecoratedSpan> decorated_spans(const ParagraphData& paragraph, std::span<const LineItem> items) {
  const ShapedContent& text = *paragraph.text;
  std::vector<DecoratedSpan> spans;
  std::map<std::uint32_t, std::size_t> last_of_decorator;
  for (const LineItem& item : items) {
    if (item.kind == LineItem::Kind::ellipsis) continue;
    const std::uint32_t layer = text.nodes[item.node].layer;
    for (std::uint32_t node = text.nodes[item.node].decorator; node != no_index;
         node = node == 0 ? no_index : text.nodes[text.nodes[node].parent].decorator) {
      const auto [entry, is_new] = last_of_decorator.try_emplace(node);
      if (DecoratedSpan* last = is_new ? nullptr : &spans[entry->second];
          last && last->extent.right == item.x && last->layer == layer &&
          last->text_baseline == item.baseline) {
        last->extent.right = item.x + item.width;
        continue;
      }
      entry->second = spans.size();
      spans.push_back({&*text.nodes[node].style, node, item.line, layer,
                       Interval{item.x, item.x + item.width}, baseline_on(paragraph, node, item.line),
                       item.baseline, text.fonts[node].strut.ascent, text.device_scale});
    }
  }
  std::ranges::stable_sort(spans, {}, &DecoratedSpan::node);
  return spans;
}

void add_fill_and_stroke(TextPaintItem fill, const TextStyle& style, std::vector<TextPaintItem>& out) {
  out.push_back(std::move(fill));
  if (style.stroke.width <= 0) return;
  TextPaintItem stroke = out.back();
  stroke.content = GlyphStroke{glyphs_outline(std::get<Glyphs>(out.back().content)),
                               style.stroke.color.value_or(style.color), style.stroke.width};
  out.insert(out.end() - (style.stroke_first ? 1 : 0), std::move(stroke));
}

void paint_line(const ParagraphData& paragraph, std::span<const LineItem> items,
                std::vector<TextPaintItem>& out) {
  std::vector<TextPaintItem> glyphs = place_glyphs(paragraph, items);
  const std::vector<DecoratedSpan> decorated = decorated_spans(paragraph, items);
  for (const DecoratedSpan& span : decorated) add_lines_behind(span, glyphs, out);
  for (TextPaintItem& item : glyphs) {
    const TextStyle& style = *paragraph.text->nodes[item.node].style;
    add_fill_and_stroke(std::move(item), style, out);
  }
  for (const DecoratedSpan& span : decorated) add_line_through(span, out);
}

bool clips_to_text(const InlineNode& node) {
  return std::ranges::any_of(node.box->background->layers, &ImageLayer::clip_to_text);
}

std::vector<Clip> text_clips_of(const ShapedContent& text, std::span<const TextPaintItem> items,
                                std::uint32_t node, std::uint32_t line) {
  std::vector<const Glyphs*> inside;
  for (const TextPaintItem& item : std::ranges::equal_range(items, line, {}, &TextPaintItem::line)) {
    const auto* glyphs = std::get_if<Glyphs>(&item.content);
    if (glyphs && item.node >= node && item.node < text.nodes[node].subtree_end) inside.push_back(glyphs);
  }
  return glyph_clips(inside, {}, text.device_scale);
}

void add_boxes(const ParagraphData& paragraph, TextPaint& paint) {
  const ShapedContent& text = *paragraph.text;
  for (std::uint32_t node = 1; node < text.nodes.size(); ++node) {
    const InlineNode& it = text.nodes[node];
    if (!it.box || it.kind > TextSpan::Kind::atomic) continue;
    const std::span<const SpanFragment> fragments = paragraph.fragments_of(it.span);
    double total = 0, before = 0;
    for (const SpanFragment& fragment : fragments) total += fragment.rect.width;
    for (const SpanFragment& fragment : fragments) {
      if (fragment.line == paragraph.lines.size()) continue;
      const Rect& rect = fragment.rect;
      const double to_left = it.right_to_left ? total - before - rect.width : before;
      before += rect.width;
      paint.boxes.push_back({static_cast<std::uint32_t>(&fragment - paragraph.fragments.data()), node,
                             fragment.line, Rect{rect.x - to_left, rect.y, total, rect.height}});
      if (clips_to_text(it))
        paint.boxes.back().text_clips = text_clips_of(text, paint.items, node, fragment.line);
    }
  }
  std::ranges::stable_sort(paint.boxes, {}, &PaintedFragment::line);
}

}  // namespace

TextPaint paint_of(const ParagraphData& paragraph) {
  TextPaint paint;
  for (std::span<const LineItem> rest = paragraph.items; !rest.empty();) {
    const std::span<const LineItem> line = std::ranges::equal_range(rest, rest[0].line, {}, &LineItem::line);
    paint_line(paragraph, line, paint.items);
    rest = rest.subspan(line.size());
  }
  add_boxes(paragraph, paint);
  return paint;
}

bool needs_outlines(const PreparedText& text) {
  return std::ranges::any_of(text.nodes, [](const InlineNode& node) {
    return node.decorator != no_index || node.style->stroke.width > 0 || clips_to_text(node);
  });
}

}  // namespace smalti::detail
