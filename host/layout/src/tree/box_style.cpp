#include "tree/box_style.hpp"

#include "core/box_edges.hpp"
#include "core/context.hpp"

namespace smalti::layout {
namespace {

using Kind = LayoutBox::Kind;
using Level = LayoutBox::Level;

bool has_lines(const TextDecoration& decoration) {
  return decoration.underline || decoration.overline || decoration.line_through;
}

bool is_relative(const Dimension& size) {
  return size.kind == Dimension::stretch || (size.kind == Dimension::fixed && size.length.has_percent());
}

bool has_percent(const std::optional<Length>& length) {
  return length && length->has_percent();
}

Shared<NaturalSize> natural_size_of(const Element& element) {
  if (element.natural_size) return element.natural_size;
  if (const auto* picture = std::get_if<Shared<Picture>>(&element.box.content))
    return (*picture)->image.natural_size();
  const auto* drawing = std::get_if<Shared<Drawing>>(&element.box.content);
  if (drawing == nullptr || !(*drawing)->view_box || (*drawing)->view_box->empty()) return {};
  return NaturalSize{.ratio = (*drawing)->view_box->width / (*drawing)->view_box->height};
}

double ratio_of(const LayoutBox& box) {
  const auto usable = [](double ratio) { return ratio > 0 && std::isfinite(ratio) ? ratio : 0; };
  const NaturalSize& size = *box.natural_size;
  const double natural =
      usable(size.ratio.value_or(size.width && size.height > 0 ? *size.width / *size.height : 0));
  const double given =
      box.is_table_part() || box.level == Level::cell ? 0 : usable(box.style->aspect_ratio.ratio);
  return given == 0 || (box.style->aspect_ratio.prefer_natural && natural > 0) ? natural : given;
}

bool is_same_size(const NaturalSize& a, const NaturalSize& b) {
  return a.width == b.width && a.height == b.height && a.ratio == b.ratio;
}

bool has_same_spacing(const Edges& a, const Edges& b) {
  for (int side = 0; side < 4 && &a != &b; ++side) {
    if (a.border[side].width != b.border[side].width || a.border[side].style != b.border[side].style)
      return false;
  }
  return &a == &b || a.padding == b.padding;
}

void resolve_edges(LayoutBox& box, double device_scale) {
  box.border = box.padding = box.margin = {};
  box.has_percent_edges = box.has_auto_margin = false;
  if (box.is_table_part()) return;
  if (box.edges) box.border = border_widths(*box.edges, device_scale);
  for (int side = 0; side < 4; ++side) {
    if (box.edges) box.padding[side] = std::max(0.0, resolve(box.edges->padding[side], 0));
    box.has_percent_edges = box.has_percent_edges || box.edges->padding[side].has_percent();
    if (box.level == Level::cell) continue;
    const std::optional<Length>& margin = box.style->margin[side];
    if (margin) box.margin[side] = resolve(*margin, 0);
    box.has_auto_margin = box.has_auto_margin || !margin;
    box.has_percent_edges = box.has_percent_edges || has_percent(margin);
  }
}

void derive_sizing(LayoutBox& box, const Canvas& canvas) {
  const LayoutStyle& style = *box.style;
  box.ratio = ratio_of(box);
  box.has_size_limits =
      style.min_width.kind != Dimension::automatic || style.max_width.kind != Dimension::automatic ||
      style.min_height.kind != Dimension::automatic || style.max_height.kind != Dimension::automatic;
  box.forwards_percent_height = canvas.percent_height_quirk && box.kind == Kind::block &&
                                box.level != Level::cell && box.level != Level::item && !box.is_absolute() &&
                                style.height.kind == Dimension::automatic;
  box.uses_containing_block.x =
      box.has_percent_edges ||
      (box.kind == Kind::grid && (is_relative(style.min_width) || is_relative(style.max_width)));
  box.uses_containing_block.y =
      is_relative(style.height) || is_relative(style.min_height) || is_relative(style.max_height) ||
      (box.level == Level::item && is_relative(style.flex_basis)) || has_percent(style.inset.top) ||
      has_percent(style.inset.bottom) || box.forwards_percent_height;
}

}  // namespace

bool Inherited::has_decorations() const {
  return has_lines(text->decoration);
}

Inherited Inherited::for_child(const Element& child, bool takes_decorations) const {
  Inherited own{child.text_style ? child.text_style : text, child.paragraph ? child.paragraph : paragraph};
  if (!child.paragraph && (paragraph->ellipsis || paragraph->max_lines > 0)) {
    own.paragraph.edit().ellipsis = false;
    own.paragraph.edit().max_lines = 0;
  }
  const TextDecoration& outer = text->decoration;
  if (!has_lines(outer)) return own;
  if (!child.text_style) {
    if (!takes_decorations) own.text.edit().decoration = {};
  } else if (takes_decorations) {
    TextDecoration& decoration = own.text.edit().decoration;
    if (!has_lines(decoration)) {
      decoration = outer;
      decoration.color = outer.color.value_or(text->color);
    }
    decoration.underline = decoration.underline || outer.underline;
    decoration.overline = decoration.overline || outer.overline;
    decoration.line_through = decoration.line_through || outer.line_through;
  }
  return own;
}

Kind kind_of(const BoxShape& shape, Level level) {
  if (shape.is_measured) return Kind::measured;
  if (shape.is_replaced) return Kind::replaced;
  const auto unless_blockified = [level](Kind kind) { return level == Level::block ? kind : Kind::block; };
  switch (shape.display) {
    case Display::flex:
    case Display::inline_flex: return Kind::flex;
    case Display::grid:
    case Display::inline_grid: return Kind::grid;
    case Display::table:
    case Display::inline_table: return Kind::table;
    case Display::table_row_group:
    case Display::table_header_group:
    case Display::table_footer_group: return unless_blockified(Kind::row_group);
    case Display::table_row: return unless_blockified(Kind::row);
    case Display::table_column_group: return unless_blockified(Kind::column_group);
    case Display::table_column: return unless_blockified(Kind::column);
    case Display::table_cell:
    case Display::table_caption: return Kind::block;
    default: return shape.has_columns ? Kind::columns : Kind::block;
  }
}

StyleChange apply_style(LayoutBox& box, const Element& element, const Inherited& parent,
                        const Canvas& canvas) {
  const Box& paint = element.box;
  if (std::holds_alternative<Shared<Text>>(paint.content))
    throw LayoutFailure{
        {ErrorCode::invalid_argument, "an element's box has a Text; give the element a text node instead"}};
  const bool is_root = box.node == LayoutTree::root(), is_new = box.element == nullptr;
  const bool is_in_flow =
      box.level != Level::atomic_inline && box.level != Level::floating && !box.is_absolute();
  Inherited own = parent.for_child(element, is_in_flow);
  Shared<NaturalSize> natural_size =
      box.kind == Kind::replaced ? natural_size_of(element) : Shared<NaturalSize>();
  const bool scrolls = std::max(paint.overflow->x, paint.overflow->y) >= Overflow::Mode::hidden &&
                       box.kind != Kind::table && !box.is_table_part();
  const bool clips = scrolls || paint.overflow->x != Overflow::Mode::visible;
  const bool contains_fixed = is_root || has_fixed_block(paint);

  StyleChange change;
  change.content = is_new || &*own.text != &*box.text_style || &*own.paragraph != &*box.paragraph ||
                   &*element.list != &*box.list || clips != box.clips_inline_overflow ||
                   element.style->table != box.style->table || paint.visible != box.is_visible;
  // A table paints for its parts, and a fieldset, or a box that is cut, paints itself in pieces.
  const bool paints_in_layout = box.kind == Kind::table || box.is_table_part() || box.level == Level::cell ||
                                element.role == Element::Role::fieldset ||
                                (box.output.fragment.get() != nullptr && box.output.fragment->extras &&
                                 box.output.fragment->extras->has_inner_decoration);
  change.layout = is_new || element.style != box.style || !has_same_spacing(*paint.edges, *box.edges) ||
                  !is_same_size(*natural_size, *box.natural_size) || scrolls != box.is_scroll_container ||
                  contains_fixed != box.contains_fixed || own.paragraph->right_to_left != box.right_to_left ||
                  box.kind == Kind::measured || paints_in_layout;

  box.element = &element;
  box.style = element.style;
  box.edges = paint.edges;
  box.list = element.list;
  box.text_style = std::move(own.text);
  box.paragraph = std::move(own.paragraph);
  box.natural_size = std::move(natural_size);
  box.clips_inline_overflow = clips;
  box.is_visible = paint.visible;
  box.output.element_changed = true;
  if (!change.layout) return change;

  const LayoutStyle& style = *box.style;
  box.role = element.role;
  box.right_to_left = box.paragraph->right_to_left;
  box.is_scroll_container = scrolls;
  box.contains_fixed = contains_fixed;
  box.contains_absolute = contains_fixed || style.position != Box::Position::unpositioned;
  box.is_flow_root = is_root || scrolls || style.display == Display::flow_root || style.columns->span_all ||
                     style.align_content.kind != Alignment::normal || element.role >= Element::Role::button;
  resolve_edges(box, canvas.device_scale);
  derive_sizing(box, canvas);
  return change;
}

void apply_layer_style(LayoutBox& box, const Element& element) {
  box.element = &element;
  if (element.style->position != Box::Position::unpositioned)
    box.style = LayoutStyle{.position = element.style->position, .inset = element.style->inset};
  box.contains_fixed = has_filter(element.box);
  box.contains_absolute = box.contains_fixed || box.style->position != Box::Position::unpositioned;
  box.uses_containing_block.y = box.forwards_percent_height = true;
}

bool needs_layer(const Element& element, const Element& parent) {
  const Box& box = element.box;
  return element.style->position != Box::Position::unpositioned || box.compositing || !box.id.empty() ||
         box.visible != parent.box.visible;
}

}  // namespace smalti::layout
