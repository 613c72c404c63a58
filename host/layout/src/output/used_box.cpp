#include "output/used_box.hpp"

#include "core/box_edges.hpp"
#include "core/box_model.hpp"

namespace smalti::layout {
namespace {

using Kind = LayoutBox::Kind;
using Level = LayoutBox::Level;

bool has_inner_decoration(const LayoutBox& box) {
  return box.output.fragment->extras && box.output.fragment->extras->has_inner_decoration;
}

bool is_hidden_cell(const LayoutBox& box) {
  return box.level == Level::cell && box.style->table->hide_empty_cells && !box.has_collapsed_borders &&
         box.children.empty() && !box.inline_content;
}

bool paints_borders(const LayoutBox& box) {
  return !box.has_collapsed_borders && !box.is_table_part() && !has_inner_decoration(box) &&
         !is_hidden_cell(box);
}

Insets padding_of(const LayoutBox& box) {
  return used_padding(box, box.output.fragment->constraints.containing_block.x.value_or(0));
}

Box::Flow flow_of(const LayoutBox& box) {
  if (box.level == Level::floating) return Box::Flow::floating;
  const bool is_atomic =
      box.level == Level::atomic_inline || box.level == Level::item || box.level == Level::marker;
  return is_atomic ? Box::Flow::inline_level : Box::Flow::block;
}

/// The span paints an inline element's backgrounds and borders.
Box layer_of(const LayoutBox& box) {
  const Box& given = box.element->box;
  return {.id = box.kind == Kind::inline_layer && box.is_first_part ? given.id : std::string(),
          .compositing = given.compositing,
          .z_index = given.z_index,
          .visible = given.visible,
          .hit_testable = given.hit_testable};
}

void adapt_decoration(const LayoutBox& box, Box& used) {
  const bool is_column = box.kind == Kind::column || box.kind == Kind::column_group;
  const bool is_bare = has_inner_decoration(box) || is_hidden_cell(box);
  if (is_bare || is_column || box.has_delegated_background) used.background_color = transparent;
  if (is_bare) {
    used.background = {};
    if (used.edges) used.edges.edit().shadows.clear();
  }
  if (box.has_collapsed_borders) used.radii = {};
  if (box.is_table_part()) used.overflow = {};

  const bool keeps_borders = paints_borders(box);
  if (keeps_borders && !box.has_percent_edges) return;
  // The content stays where it is if borders become padding.
  const Insets padding = padding_of(box);
  Edges& edges = used.edges.edit();
  for (int side = 0; side < 4; ++side)
    edges.padding[side] = {padding[side] + (keeps_borders ? 0 : box.border[side])};
  if (keeps_borders) return;
  edges.border = Edges().border;
  used.border_image = {};
}

}  // namespace

bool paint_follows_fragment(const LayoutBox& box) {
  return box.has_percent_edges || box.kind == Kind::table || box.role == Element::Role::fieldset ||
         has_inner_decoration(box) || (box.level == Level::cell && box.style->table->hide_empty_cells);
}

Box used_box(const LayoutBox& box) {
  const bool is_layer = box.kind == Kind::inline_layer || box.is_continuation;
  Box used = box.element == nullptr ? Box{.visible = box.is_visible}
             : is_layer             ? layer_of(box)
                                    : box.element->box;
  used.position = box.parent == nullptr ? Box::Position::absolute : box.style->position;
  used.flow = flow_of(box);
  used.auto_width = used.auto_height = false;
  if (used.position == Box::Position::unpositioned && box.level != Level::item) used.z_index.reset();
  if (box.is_scroll_container && used.overflow->right_to_left != box.right_to_left)
    used.overflow.edit().right_to_left = box.right_to_left;
  if (!is_layer) adapt_decoration(box, used);
  return used;
}

Point painted_padding_corner(const LayoutBox& box, double device_scale) {
  if (!box.edges || !paints_borders(box)) return {};
  return {painted_border_width(box.edges->border.left, device_scale),
          painted_border_width(box.edges->border.top, device_scale)};
}

Sticky sticky_of(const LayoutBox& box, double device_scale) {
  const LayoutBox* scroller = box.parent;
  while (!scroller->is_scroll_container && scroller->parent != nullptr) scroller = scroller->parent;
  const Size viewport = scroller->output.rect.inset(scroller->border).size();
  Sticky sticky;
  for (int side = 0; side < 4; ++side) {
    if (const std::optional<Length>& inset = box.style->inset[side])
      sticky.insets[side] = resolve(*inset, side % 2 == 0 ? viewport.height : viewport.width);
  }

  // The parts of a table stay inside the table. Any other box's margins stay inside its parent.
  const LayoutBox* container = box.parent;
  Point corner = -painted_padding_corner(*container, device_scale);
  for (; container->is_table_part(); container = container->parent)
    corner = corner - container->output.rect.origin();
  if (container->is_scroll_container) return sticky;
  const Rect outer{corner.x, corner.y, container->output.rect.width, container->output.rect.height};
  sticky.containing_block = outer.inset(container->border).inset(padding_of(*container)).inset(box.margin);
  return sticky;
}

std::optional<Box> scroll_spacer(const LayoutBox& box) {
  const Fragment& fragment = *box.output.fragment.get();
  const Insets padding = padding_of(box);
  const Rect viewport = Rect{0, 0, fragment.width, fragment.height}.inset(box.border);
  Rect extent = viewport;
  for (const Placement& child : fragment.children) {
    if (child.fragment == nullptr) continue;
    const Insets& margin = child.box->margin;
    extent = bounding_union(
        extent, child.rect.inset({0, -margin.right - padding.right, -margin.bottom - padding.bottom,
                                  -margin.left - padding.left}));
  }
  return extent == viewport ? std::nullopt : std::optional(plain_box(extent));
}

}  // namespace smalti::layout
