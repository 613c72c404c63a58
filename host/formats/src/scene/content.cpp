#include "scene/content.hpp"

#include <algorithm>

namespace smalti::formats {
namespace {

TextSpan read_span(DataNode value, const Style& parent, const ValueContext& context) {
  if (value.kind() != DataKind::mapping) return {std::string(uncommented_text(value))};
  const NodeKeys keys(value, Role::span);
  const Style style = keys.compute_style(parent, context);
  const Sides<Length>& padding = style.box.edges->padding;
  const double line_width = parent.box.rect.width;
  TextSpan span{std::string(uncommented_text(*keys.text)), style.inherited.text, padding.left.of(line_width),
                padding.right.of(line_width)};
  if (parent.inherited.right_to_left) std::swap(span.padding_start, span.padding_end);
  return span;
}

}  // namespace

Text read_text(DataNode value, const Style& style, const ValueContext& context) {
  Text text{.style = style.inherited.text, .paragraph = to_paragraph_style(style)};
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
  std::optional<Rect> view_box;
  if (const std::optional<DataNode>& view = keys.view_box) {
    expect_list(*view, 4, "[x, y, width, height]");
    view_box = {pixels((*view)[0]), pixels((*view)[1]), pixels((*view)[2]), pixels((*view)[3])};
    if (view_box->width < 0 || view_box->height < 0) view->fail("a size cannot be negative");
  }
  Drawing drawing = to_drawing(style, *path, view_box.value_or(style.box.rect).size());
  drawing.view_box = view_box;
  return drawing;
}

void read_scroll(const NodeKeys& keys, Box& box) {
  if (!keys.scroll) return;
  if (std::max(box.overflow->x, box.overflow->y) < Overflow::Mode::hidden)
    keys.scroll->fail("'scroll' needs 'overflow: scroll', 'auto' or 'hidden'");
  expect_list(*keys.scroll, 2, "[x, y]");
  box.overflow.edit().scroll = {pixels((*keys.scroll)[0]), pixels((*keys.scroll)[1])};
}

}  // namespace smalti::formats
