#include "scene/content.hpp"

#include <algorithm>
#include <cmath>

namespace smalti::formats {
namespace {

TextSpan read_span(DataNode value, const Style& parent, const ValueContext& context) {
  if (value.kind() != DataKind::mapping) return {std::string(uncommented_text(value))};
  const NodeKeys keys(value, Role::span);
  if (!keys.text) value.fail("a span needs 'text'");
  const Style style = keys.compute_style(parent.inherited, context);
  const Sides<Length>& padding = style.box.edges->padding;
  const double line_width = parent.box.rect.width;
  TextSpan span{std::string(uncommented_text(*keys.text)), style.inherited.text, padding.left.of(line_width),
                padding.right.of(line_width)};
  if (parent.inherited.right_to_left) std::swap(span.padding_start, span.padding_end);
  return span;
}

void finish_overflow(const NodeKeys& keys, Style& style) {
  using Mode = Overflow::Mode;
  const bool scrolls = std::max(style.box.overflow->x, style.box.overflow->y) >= Mode::hidden;
  if (keys.scroll && !scrolls) keys.scroll->fail("'scroll' needs 'overflow: scroll', 'auto' or 'hidden'");
  if (!scrolls) return;
  Overflow& overflow = style.box.overflow.edit();
  for (Mode* axis : {&overflow.x, &overflow.y}) {
    if (*axis == Mode::visible) *axis = Mode::scroll;
  }
  overflow.right_to_left = style.inherited.right_to_left;
  overflow.scrollbar_thumb = style.inherited.scrollbar_thumb;
  overflow.scrollbar_track = style.inherited.scrollbar_track;
  if (!keys.scroll) return;
  expect_list(*keys.scroll, 2, "[x, y]");
  overflow.scroll = {pixels((*keys.scroll)[0]), pixels((*keys.scroll)[1])};
}

}  // namespace

Text read_text(DataNode value, const Style& style, const ValueContext& context) {
  Text text{
      .style = style.inherited.text,
      .paragraph = {style.inherited.align, style.inherited.right_to_left, style.ellipsis, style.max_lines}};
  if (value.kind() == DataKind::list) {
    for (std::size_t i = 0; i < value.size(); ++i) text.spans.push_back(read_span(value[i], style, context));
  } else {
    text.spans.push_back(read_span(value, style, context));
  }
  return text;
}

Drawing read_drawing(const NodeKeys& keys, const Style& style) {
  const Result<Path> path = Path::parse(keys.path->text());
  if (!path) keys.path->fail("bad value for 'path': " + path.error().message, path.error().code);
  Drawing drawing{*path};
  if (const std::optional<DataNode>& view = keys.view_box) {
    expect_list(*view, 4, "[x, y, width, height]");
    drawing.view_box = {pixels((*view)[0]), pixels((*view)[1]), pixels((*view)[2]), pixels((*view)[3])};
    if (drawing.view_box->width < 0 || drawing.view_box->height < 0) view->fail("a size cannot be negative");
  }

  const PathStyle& given = *style.inherited.path;
  const auto color = [&style](const PathStyle::SvgPaint& ink) {
    return ink.current ? style.inherited.text->color : ink.color;
  };
  drawing.fill = color(given.fill);
  drawing.stroke = color(given.stroke);
  drawing.fill_rule = given.fill_rule;
  drawing.stroke_first = style.inherited.text->stroke_first;
  // In SVG, a percentage with no axis refers to the viewport's diagonal divided by sqrt(2).
  const Size viewport = drawing.view_box.value_or(style.box.rect).size();
  const double whole = std::hypot(viewport.width, viewport.height) / std::sqrt(2.0);
  StrokeStyle& stroke = drawing.stroke_style;
  stroke = {given.width.of(whole), given.cap, given.join, given.miter_limit, {}, given.dash_offset.of(whole)};
  for (const Length& dash : given.dashes) stroke.dashes.push_back(std::max(0.0, dash.of(whole)));
  return drawing;
}

void finish_box(const NodeKeys& keys, Style& style) {
  Box& box = style.box;
  if (auto layers = style.background.layers(BoxEdge::padding); !layers.empty()) {
    box.background = Background{std::move(layers)};
  }
  auto masks = style.mask.layers(BoxEdge::border);
  if (std::ranges::any_of(masks, [](const ImageLayer& layer) { return layer.image.index() != 0; })) {
    box.compositing.edit().masks = std::move(masks);
  }
  box.visible = style.inherited.visible;
  box.hit_testable = style.inherited.hit_testable;
  box.image_rendering = style.inherited.image_rendering;
  // Browsers clamp only a box that also hides what follows the last line.
  if (style.max_lines > 0 && box.overflow->x == Overflow::Mode::visible &&
      box.overflow->y == box.overflow->x) {
    box.overflow.edit().x = box.overflow.edit().y = Overflow::Mode::hidden;
  }
  finish_overflow(keys, style);
}

}  // namespace smalti::formats
