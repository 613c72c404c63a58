#include "boxes/sizing.hpp"

#include "base/overloaded.hpp"
#include "boxes/object_size.hpp"

namespace smalti::detail {
namespace {

Rect transformed_bounds(const Rect& rect, const Transform& transform) {
  Point low{HUGE_VAL, HUGE_VAL}, high = -low;
  for (const Point corner :
       {rect.origin(), {rect.right(), rect.y}, {rect.x, rect.bottom()}, Point{rect.right(), rect.bottom()}}) {
    const Point p = transform.apply(corner);
    if (!std::isfinite(p.x + p.y)) return rect;
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  return Rect::from_edges(low.x, low.y, high.x, high.y);
}

/// Whether it is a picture that has a ratio and no size, in a box that gives it none.
bool fills_available_width(const Box& box) {
  const auto* picture = std::get_if<Shared<Picture>>(&box.content);
  if (!picture || !box.auto_width || !box.auto_height) return false;
  const NaturalSize natural = (*picture)->image.natural_size();
  return natural.ratio && !natural.width && !natural.height;
}

/// `given` with its automatic sides taken from the picture, by CSS 2, sections 10.3.2 and 10.6.2.
Size picture_size(const Box& box, const Picture& picture, Size given, double available_width) {
  const NaturalSize natural = picture.image.natural_size();
  if (Size{natural.width.value_or(1), natural.height.value_or(1)}.empty() &&
      !(box.auto_width && box.auto_height))
    return given;
  std::optional<double> width, height;
  if (!box.auto_width) width = given.width;
  if (!box.auto_height) height = given.height;
  if (fills_available_width(box)) width = std::max(0.0, available_width);
  return concrete_object_size(natural, width, height, {300, 150});
}

Rect bounds_of_lines(const Paragraph& paragraph, const ParagraphPart& part) {
  Rect bounds;
  const std::span<const TextLine> lines = paragraph.lines();
  for (std::size_t i = part.first_line; i < lines.size() && i < part.end_line; ++i)
    bounds = hull(bounds, lines[i].rect);
  return bounds;
}

}  // namespace

ContentExtent size_box(PlacedBox& placed, const Rect& containing_block, const PixelGrid& grid,
                       TreeText& text) {
  const Box& box = placed.box;
  for (int side = 0; side < 4 && box.edges; ++side) {
    placed.border[side] = grid.line_width(box.edges->border[side]);
    placed.padding[side] = std::max(0.0, box.edges->padding[side].of(containing_block.width));
  }
  const Insets frame = placed.border_and_padding(), &padding = placed.padding;
  const Size least{frame.left + frame.right, frame.top + frame.bottom};
  Size content = box.rect.inset(frame).size();
  if (const auto* picture = std::get_if<Shared<Picture>>(&box.content))
    content = picture_size(box, **picture, content, containing_block.width - box.rect.x - least.width);

  ContentExtent extent;
  if (std::holds_alternative<Shared<Text>>(box.content)) {
    const double width = box.auto_width ? containing_block.width - box.rect.x - least.width : content.width;
    extent.paragraph = &text.lay_out(placed.index, {width, box.auto_width, grid.scale},
                                     box.overflow->x != Overflow::Mode::visible);
    content = extent.paragraph->size();
    extent.overflow = bounds_of_lines(*extent.paragraph, {});
  } else if (const PlacedText& given = *box.placed_text; given.paragraph && box.content.index() == 0) {
    extent.paragraph = &*given.paragraph;
    if (!given.part.span) extent.overflow = bounds_of_lines(*given.paragraph, given.part).moved(given.offset);
  }
  // The padding after the text can be scrolled into view too.
  if (!extent.overflow.empty() && is_scrollable(*box.overflow))
    extent.overflow = extent.overflow.inset({0, -padding.right, -padding.bottom, -padding.left});
  placed.border_box = {
      containing_block.x + box.rect.x, containing_block.y + box.rect.y,
      box.auto_width ? content.width + least.width : std::max(box.rect.width, least.width),
      box.auto_height ? content.height + least.height : std::max(box.rect.height, least.height)};
  extent.overflow = extent.overflow.moved(placed.border_box.origin() + Point{frame.left, frame.top});
  return extent;
}

ShownText shown_text(const PlacedBox& placed, const TreeText& text) {
  const PlacedText& given = *placed.box.placed_text;
  if (given.paragraph && std::holds_alternative<std::monostate>(placed.box.content))
    return {&*given.paragraph, placed.text_corner() + given.offset, given.part};
  return {text.paragraph(placed.index), placed.text_corner()};
}

bool uses_container_width(const Box& box) {
  for (int side = 0; side < 4 && box.edges; ++side) {
    if (box.edges->padding[side].of(0) != box.edges->padding[side].of(1)) return true;
  }
  return (box.auto_width && std::holds_alternative<Shared<Text>>(box.content)) || fills_available_width(box);
}

bool is_distorted(const Box& box, Size size) {
  if (!box.space) return false;
  Transform transform = box_transform(*box.space, size);
  transform.at(0, 3) = transform.at(1, 3) = 0;
  return transform != Transform{};
}

RoundedRect border_edge_of(const PlacedBox& placed, const PixelGrid& grid) {
  RoundedRect edge{placed.snapped ? grid.snapped(placed.border_box) : placed.border_box};
  if (!placed.box.radii) return edge;
  for (std::size_t corner = 0; corner < 4; ++corner) {
    const Point radius = (*placed.box.radii)[corner].of(edge.rect.size());
    edge.radii.corners[corner] = {radius.x, radius.y};
  }
  return edge.fitted();
}

Transform box_transform(const Space& space, Size box) {
  Transform product;
  for (const auto& step : space.transform) {
    product = product * std::visit(Overloaded{[](const Transform& matrix) { return matrix; },
                                              [box](const Translation& move) {
                                                const Point by = move.by.of(box);
                                                return Transform::translate(by.x, by.y, move.z);
                                              }},
                                   step);
  }
  return space.transform_origin_z == 0 ? product : product.about({}, space.transform_origin_z);
}

// What sticks out before the start of a line, or above the box, cannot be reached.
Rect scroll_extent_of(const PlacedBox& placed, const Rect& content) {
  const Rect viewport = placed.padding_box(), all = hull(viewport, content);
  const bool right_to_left = placed.box.overflow->right_to_left;
  return Rect::from_edges(right_to_left ? all.x : viewport.x, viewport.y,
                          right_to_left ? viewport.right() : all.right(), all.bottom());
}

Point clamped_scroll(const PlacedBox& placed) {
  if (!is_scrollable(*placed.box.overflow)) return {};
  const Point offset = placed.box.overflow->scroll;
  const Rect viewport = placed.edge(BoxEdge::padding).rect, &extent = placed.scroll_extent;
  return {std::max(extent.x - viewport.x, std::min(offset.x, extent.right() - viewport.right())),
          std::max(0.0, std::min(offset.y, extent.bottom() - viewport.bottom()))};
}

Rect overflow_of(const PlacedBox& placed, const Rect& content) {
  const Box& box = placed.box;
  const Rect& outer = placed.border_box;
  const Rect overflow = is_clipped(*box.overflow) ? outer : hull(outer, content);
  if (box.space->transform.empty()) return overflow;
  const Point origin = outer.origin() + box.space->transform_origin.of(outer.size());
  return transformed_bounds(overflow, box_transform(*box.space, outer.size()).about(origin));
}

std::optional<Perspective> perspective_of(const PlacedBox& placed, Point scroll) {
  const Space& space = *placed.box.space;
  if (!space.perspective) return std::nullopt;
  const Rect& rect = placed.border_edge.rect;
  return Perspective{*space.perspective, rect.origin() + space.perspective_origin.of(rect.size()) + scroll};
}

}  // namespace smalti::detail
