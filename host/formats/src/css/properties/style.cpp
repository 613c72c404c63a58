#include "css/properties/style.hpp"

#include <algorithm>
#include <cmath>

namespace smalti::formats {
namespace {

void add_lines(const Style& style, Box& box) {
  if (!style.lines) return;
  const Color current = style.inherited.text->color;
  Edges& edges = box.edges.edit();
  for (int side = 0; side < 4; ++side) {
    // In Chromium, a bevelled border with no colour of its own is light grey, whatever the text's colour.
    const Line& line = style.lines->border[side];
    edges.border[side] = line.resolved(line.style >= BorderStyle::groove ? Color::rgb(0xeeeeee) : current);
  }
  edges.outline.line = style.lines->outline.resolved(current);
}

void add_layers(const Style& style, Box& box) {
  if (auto layers = style.background->layers(LayerLists::Use::background); !layers.empty())
    box.background = Background{std::move(layers)};
  auto masks = style.mask->layers(LayerLists::Use::mask);
  if (std::ranges::any_of(masks, [](const ImageLayer& layer) { return layer.image.index() != 0; }))
    box.compositing.edit().masks = std::move(masks);
}

/// They come before `transform`, in the order translate, rotate, scale.
void add_individual_transforms(const IndividualTransforms& given, Box& box) {
  const auto prepend = [&box](const auto& step) {
    if (!step) return;
    auto& steps = box.space.edit().transform;
    steps.emplace(steps.begin(), *step);
  };
  prepend(given.scale);
  prepend(given.rotate);
  prepend(given.translate);
}

void add_overflow(const Style& style, Box& box) {
  using Mode = Overflow::Mode;
  // Browsers clamp only a box that also hides what follows the last line.
  if (style.max_lines > 0 && box.overflow->x == Mode::visible && box.overflow->y == Mode::visible)
    box.overflow.edit().x = box.overflow.edit().y = Mode::hidden;
  if (std::max(box.overflow->x, box.overflow->y) < Mode::hidden) return;
  Overflow& overflow = box.overflow.edit();
  for (Mode* axis : {&overflow.x, &overflow.y}) {
    if (*axis == Mode::visible) *axis = Mode::scroll;
  }
  overflow.right_to_left = style.inherited.right_to_left;
  overflow.scrollbar_thumb = style.inherited.scrollbar_colors.thumb;
  overflow.scrollbar_track = style.inherited.scrollbar_colors.track;
}

}  // namespace

const Shared<LayoutStyle>& initial_layout() {
  static const Shared<LayoutStyle> layout = LayoutStyle{.display = Display::inline_flow};
  return layout;
}

Style Style::for_child() const {
  Style child{.inherited = inherited};
  // TextStyle holds the decoration, which is not inherited.
  const TextDecoration& decoration = inherited.text->decoration;
  if (decoration.underline || decoration.overline || decoration.line_through || decoration.color ||
      decoration.thickness || decoration.style != TextDecoration::Style::solid) {
    child.inherited.text.edit().decoration = {};
  }
  return child;
}

Box to_box(const Style& style) {
  Box box = style.box;
  add_lines(style, box);
  add_layers(style, box);
  add_individual_transforms(*style.transforms, box);
  add_overflow(style, box);
  box.visible = style.inherited.visible;
  box.hit_testable = style.inherited.hit_testable;
  box.image_rendering = style.inherited.image_rendering;
  return box;
}

ParagraphStyle to_paragraph_style(const Style& style) {
  const InheritedStyle& inherited = style.inherited;
  return {.align = inherited.align,
          .right_to_left = inherited.right_to_left,
          .ellipsis = style.ellipsis,
          .max_lines = style.max_lines,
          .align_last = inherited.align_last,
          .indent = inherited.indent,
          .balance = inherited.wrapping.balance,
          .bidi = style.bidi};
}

Element to_element(const Style& style, Box box) {
  const InheritedStyle& inherited = style.inherited;
  Shared<LayoutStyle> layout = style.layout;
  const Display display = layout->display;
  if (style.is_legacy_box && style.is_vertical_box) {
    // With a clamp, this is how pages ask for a block that has one.
    if (style.max_lines > 0)
      layout.edit().display = display == Display::flex ? Display::flow_root : Display::inline_block;
    layout.edit().flex_direction = FlexDirection::column;
  }
  if (style.bidi != UnicodeBidi::normal) layout.edit().unicode_bidi = style.bidi;
  if (inherited.legacy_align != LegacyAlign::none) layout.edit().legacy_align = inherited.legacy_align;
  if (inherited.table && display != Display::inline_flow) {
    Shared<TableStyle> table = inherited.table;
    if (layout->table->fixed_layout) table.edit().fixed_layout = true;
    layout.edit().table = std::move(table);
  }
  if (style.column_rule)
    layout.edit().columns.edit().rule = style.column_rule->resolved(inherited.text->color);
  return {.style = std::move(layout),
          .box = std::move(box),
          .text_style = inherited.text,
          .paragraph = to_paragraph_style(style),
          .list = inherited.list};
}

Drawing to_drawing(const Style& style, Path path, Size viewport) {
  const PathStyle& given = *style.inherited.path;
  const auto color = [&style](const PathStyle::SvgPaint& paint, float opacity) {
    std::optional<Color> result = paint.current ? style.inherited.text->color : paint.color;
    if (result) result->a *= opacity;
    return result;
  };
  Drawing drawing{.path = std::move(path),
                  .fill = color(given.fill, given.fill_opacity),
                  .stroke = color(given.stroke, given.stroke_opacity),
                  .fill_rule = given.fill_rule,
                  .stroke_first = style.inherited.text->stroke_first};
  // In SVG, a percentage with no axis refers to the viewport's diagonal divided by sqrt(2).
  const double whole = std::hypot(viewport.width, viewport.height) / std::sqrt(2.0);
  StrokeStyle& stroke = drawing.stroke_style;
  stroke = {std::max(0.0, given.width.of(whole)), given.cap, given.join, given.miter_limit, {},
            given.dash_offset.of(whole)};
  for (const Length& dash : given.dashes) stroke.dashes.push_back(std::max(0.0, dash.of(whole)));
  return drawing;
}

}  // namespace smalti::formats
