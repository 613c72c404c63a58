#include "inline/shaping.hpp"

#include <cmath>

namespace smalti::layout {
namespace {

Sides<Length> margins_without_auto(const LayoutStyle& style) {
  Sides<Length> margins;
  for (int side = 0; side < 4; ++side) margins[side] = style.margin[side].value_or(Length{});
  return margins;
}

/// Takes away the margin, the border and the padding at one end of an inline box.
void open_end(InlineBox& box, bool right) {
  const int side = right ? 1 : 3;
  box.margin[side] = {};
  if (box.edges) {
    box.edges.edit().border[side].width = 0;
    box.edges.edit().padding[side] = {};
  }
  if (box.radii) box.radii.edit()[right ? 1 : 0] = box.radii.edit()[right ? 2 : 3] = {};
}

InlineBox inline_box_of(const InlineItem& item) {
  const Box& paint = item.element->box;
  const LayoutStyle& style = *item.element->style;
  InlineBox box{.background_color = paint.background_color,
                .background = paint.background,
                .edges = paint.edges,
                .radii = paint.radii,
                .margin = margins_without_auto(style),
                .vertical_align = style.vertical_align,
                .right_to_left = item.right_to_left,
                .bidi = style.unicode_bidi,
                .painted_apart = item.box != nullptr};
  if (!item.has_start) open_end(box, item.right_to_left);
  if (!item.has_end) open_end(box, !item.right_to_left);
  return box;
}

/// Chromium draws a disc, a circle and a square as shapes, and sizes them by the font's ascent in whole
/// pixels.
InlineBox bullet_of(const Context& context, const InlineItem& item, const TextStyle& style) {
  const ListStyle& list = *item.element->list;
  constexpr double gap = 7;
  if (list.image) {
    const PixelSize pixels = list.image->size();
    InlineBox box{.atomic = {{static_cast<double>(pixels.width), static_cast<double>(pixels.height)}},
                  .picture = Picture{*list.image}};
    (item.right_to_left ? box.margin.left : box.margin.right) = {gap};
    return box;
  }
  const double ascent =
      std::round(value_or_fail(context.fonts.find(style)).info().metrics.ascent * style.size);
  const double two_thirds = std::floor(ascent * 2 / 3), size = std::floor((two_thirds + 1) / 2);

  InlineBox box{.atomic = {{size, size}, ascent - std::floor(3 * (ascent - two_thirds) / 2)}};
  const double after = list.inside ? style.size + 1 : two_thirds + gap - size;
  (item.right_to_left ? box.margin.left : box.margin.right) = {after};
  if (list.type != ListStyleType::square) box.radii = CornerRadii{centered, centered, centered, centered};
  if (list.type == ListStyleType::circle) {
    box.edges.edit().border = Sides<BorderSide>::all({1, style.color});
  } else {
    box.background_color = style.color;
  }
  return box;
}

TextSpan span_of(const Context& context, const LayoutBox& container, const InlineItem& item) {
  TextSpan span{.style = item.style, .depth = item.depth};
  switch (item.kind) {
    case InlineItem::Kind::text: span.text = *item.text; break;
    case InlineItem::Kind::inline_box: span.box = inline_box_of(item); break;
    case InlineItem::Kind::atomic:
      span.kind = TextSpan::Kind::atomic;
      span.box = InlineBox{.margin = margins_without_auto(*item.box->style),
                           .vertical_align = item.box->style->vertical_align};
      break;
    case InlineItem::Kind::bullet:
      span.kind = TextSpan::Kind::atomic;
      span.box = bullet_of(context, item, item.style ? *item.style : *container.text_style);
      break;
    case InlineItem::Kind::floating:
    case InlineItem::Kind::absolute: span.kind = TextSpan::Kind::anchor; break;
    case InlineItem::Kind::line_break: span.kind = TextSpan::Kind::line_break; break;
    case InlineItem::Kind::break_opportunity: span.kind = TextSpan::Kind::break_opportunity; break;
  }
  return span;
}

/// `text-overflow` needs a box that clips, and reaches into its anonymous blocks.
bool can_ellipsize(const LayoutBox& container) {
  const LayoutBox* box = container.element != nullptr ? &container : container.parent;
  return box->kind == LayoutBox::Kind::block && box->clips_inline_overflow;
}

}  // namespace

const ShapedText& shaped_content(Context& context, LayoutBox& container) {
  InlineContent& content = *container.inline_content;
  if (content.shaped) return *content.shaped;
  Text text{.style = container.text_style, .paragraph = *container.paragraph};
  text.paragraph.ellipsis = text.paragraph.ellipsis && can_ellipsize(container);
  text.spans.reserve(content.items.size());
  for (const InlineItem& item : content.items) {
    text.spans.push_back(span_of(context, container, item));
    if (item.kind == InlineItem::Kind::bullet) content.bullet_size = text.spans.back().box->atomic;
  }
  return content.shaped.emplace(value_or_fail(context.fonts.shape(text, context.canvas.device_scale)));
}

}  // namespace smalti::layout
