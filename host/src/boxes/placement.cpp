#include "boxes/placement.hpp"

#include <smalti/engine.hpp>

#include <cmath>
#include <unordered_set>

#include "base/overloaded.hpp"
#include "boxes/image_layer.hpp"
#include "text/paragraph_data.hpp"

namespace smalti::detail {
namespace {

Insets operator+(const Insets& a, const Insets& b) {
  return {a.top + b.top, a.right + b.right, a.bottom + b.bottom, a.left + b.left};
}

Insets border_widths(const PlacedTree& tree, const Box& box) {
  Insets widths;
  if (!box.edges) return widths;
  for (int side = 0; side < 4; ++side) widths[side] = tree.line_width(box.edges->border[side]);
  return widths;
}

Insets padding_in(const Box& box, double parent_width) {
  Insets padding;
  for (int side = 0; side < 4; ++side)
    padding[side] = std::max(0.0, box.edges->padding[side].of(parent_width));
  return padding;
}

/// The room that the parent gives a box. The root's is its own size.
Rect containing_block(const PlacedTree& tree, NodeIndex node) {
  const BoxNode& child = tree.store.nodes[node];
  if (child.parent == no_node) return {0, 0, child.box.rect.width, child.box.rect.height};
  return tree.placements[child.parent].border_box.inset(
      border_widths(tree, tree.store.nodes[child.parent].box));
}

bool needs_layer(const Compositing& c) {
  return c.opacity < 1 || !c.filters.empty() || !c.masks.empty() || c.blend_mode != BlendMode::normal;
}

bool is_grouped(const Compositing& c) {
  return needs_layer(c) || !c.backdrop_filters.empty() || c.isolate;
}

bool only_translates(Transform transform) {
  transform.at(0, 3) = transform.at(1, 3) = 0;
  return transform == Transform{};
}

double snap(double coordinate, double device_scale) {
  return std::floor(coordinate * device_scale + 0.5) / device_scale;
}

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

/// How many marks a paragraph's shadows paint again, beyond the few shadows that ordinary text has.
std::uint64_t repeats_in(const ParagraphData& paragraph) {
  constexpr std::size_t free_shadows = 8;
  std::uint64_t repeats = 0;
  for (const ShadowGroup& group : paragraph.shadows) {
    if (group.shadows.size() <= free_shadows) continue;
    for (const std::uint32_t mark : group.paint_items) {
      const auto* decoration = std::get_if<Decoration>(&paragraph.paint_items[mark].content);
      repeats += (group.shadows.size() - free_shadows) * (decoration ? decoration->parts.size() : 1);
    }
  }
  return repeats;
}

/// `given` with its automatic sides taken from the picture.
Size picture_size(const Box& box, const Picture& picture, Size given) {
  const Size natural = natural_size(picture.image);
  if (box.auto_width && box.auto_height) return natural;
  if (natural.empty()) return given;
  if (box.auto_width) return {given.height * natural.width / natural.height, given.height};
  return box.auto_height ? Size{given.width, given.width * natural.height / natural.width} : given;
}

class Placer {
 public:
  Placer(PlacedTree& tree, TreeText& text, const Engine& engine, const BoxPaintOptions& options)
      : tree_(tree),
        text_(text),
        engine_(engine),
        interactive_(options.interactive),
        animate_all_(options.animate_all),
        animated_(options.animated.begin(), options.animated.end()) {}

  /// Gives what the box and all inside it add to the scrollable extent of its parent.
  Result<Rect> place(NodeIndex node, const Rect& room, const Placement& parent, std::uint64_t depth) {
    SMALTI_TRY(engine_.limits().check(&Limits::nesting, depth, "the depth of a box"));
    const Box& box = tree_.store.nodes[node].box;
    Placement& placement = tree_.placements[node];
    classify(box, parent.preserves_3d, placement);
    const Insets border = border_widths(tree_, box);
    Rect inner = size_box(node, room, border, padding_in(box, room.width));
    SMALTI_TRY(
        engine_.limits().check(&Limits::nodes, repeats_, "the number of runs that text shadows repeat"));
    const bool distorted =
        placement.animated ||
        (box.space && !only_translates(box_transform(*box.space, placement.border_box.size())));
    placement.snapped = parent.snapped || distorted;
    if (distorted) {
      placement.border_box.x = snap(placement.border_box.x, tree_.device_scale);
      placement.border_box.y = snap(placement.border_box.y, tree_.device_scale);
    }
    const Rect padding_box = placement.border_box.inset(border);

    for (NodeIndex child = tree_.store.nodes[node].first_child; child != no_node;
         child = tree_.store.nodes[child].next) {
      const Result<Rect> reach = place(child, padding_box, placement, depth + 1);
      if (!reach) return reach;
      inner = hull(inner, *reach);
      note_child(tree_.store.nodes[child].box, tree_.placements[child], placement);
    }
    placement.isolated = placement.stacking_context &&
                         (placement.holds_blend || placement.animated || needs_layer(*box.compositing));

    if (is_scrollable(*box.overflow))
      tree_.scroll_extents[node] = scroll_extent(*box.overflow, padding_box, inner);
    const Rect& outer = placement.border_box;
    const Rect reach = is_clipped(*box.overflow) ? outer : hull(outer, inner);
    if (box.space->transform.empty()) return reach;
    const Point origin = outer.origin() + box.space->transform_origin.of(outer.size());
    return transformed_bounds(reach, box_transform(*box.space, outer.size()).about(origin));
  }

 private:
  void classify(const Box& box, bool in_3d, Placement& placement) const {
    const Space& space = *box.space;
    const bool grouped = is_grouped(*box.compositing);
    placement.interactive =
        interactive_ && std::max(box.overflow->x, box.overflow->y) == Overflow::Mode::scroll;
    placement.animated = !box.id.empty() && (animate_all_ || animated_.contains(box.id));
    placement.preserves_3d = space.preserve_3d && !grouped && !is_clipped(*box.overflow);
    placement.stacking_context = box.z_index || grouped || placement.animated || in_3d ||
                                 !space.transform.empty() || space.perspective || space.preserve_3d;
  }

  static void note_child(const Box& box, const Placement& child, Placement& parent) {
    const bool open = !child.stacking_context;
    parent.holds_blend |= box.compositing->blend_mode != BlendMode::normal || (open && child.holds_blend);
    parent.holds_reordered |= is_reordered(box) || (open && child.holds_reordered);
  }

  /// Sets the border box, and gives how far the content reaches.
  Rect size_box(NodeIndex node, const Rect& room, const Insets& border, const Insets& padding) {
    const Insets frame = border + padding;
    const Size least{frame.left + frame.right, frame.top + frame.bottom};
    const Box& box = tree_.store.nodes[node].box;
    Size content = box.rect.inset(frame).size();
    if (const auto* picture = std::get_if<Shared<Picture>>(&box.content)) {
      content = picture_size(box, **picture, content);
    }
    Rect reach;
    if (std::holds_alternative<Shared<Text>>(box.content)) {
      const double width = box.auto_width ? room.width - box.rect.x - least.width : content.width;
      const Paragraph& paragraph = text_.lay_out(node, {width, box.auto_width, tree_.device_scale},
                                                 box.overflow->x != Overflow::Mode::visible);
      content = paragraph.size();
      repeats_ += repeats_in(paragraph.data());
      for (const TextLine& line : paragraph.lines()) reach = hull(reach, line.rect);
      // The padding after the text can be scrolled into view too.
      if (is_scrollable(*box.overflow) && !reach.empty())
        reach = reach.inset({0, -padding.right, -padding.bottom, -padding.left});
    }
    tree_.placements[node].border_box = {
        room.x + box.rect.x, room.y + box.rect.y,
        box.auto_width ? content.width + least.width : std::max(box.rect.width, least.width),
        box.auto_height ? content.height + least.height : std::max(box.rect.height, least.height)};
    return reach.moved(room.origin() + box.rect.origin() + Point{frame.left, frame.top});
  }

  /// What sticks out before the start of a line, or above the box, cannot be reached.
  static Rect scroll_extent(const Overflow& overflow, const Rect& viewport, const Rect& inner) {
    const Rect all = hull(viewport, inner);
    return Rect::from_edges(overflow.right_to_left ? all.x : viewport.x, viewport.y,
                            overflow.right_to_left ? viewport.right() : all.right(), all.bottom());
  }

  PlacedTree& tree_;
  TreeText& text_;
  const Engine& engine_;
  bool interactive_, animate_all_;
  std::uint64_t repeats_ = 0;
  std::unordered_set<std::string_view> animated_;
};

}  // namespace

RoundedRect PlacedBox::edge(BoxEdge which) const {
  if (which == BoxEdge::border || !box.edges) return border_edge;
  return border_edge.inset(which == BoxEdge::padding ? border : border + padding);
}

PlacedBox PlacedTree::operator[](NodeIndex node) const {
  const Box& box = store.nodes[node].box;
  PlacedBox placed{node, box, placements[node], {placements[node].border_box}};
  if (Rect& rect = placed.border_edge.rect; placed.placement.snapped) {
    rect = Rect::from_edges(snap(rect.x, device_scale), snap(rect.y, device_scale),
                            snap(rect.right(), device_scale), snap(rect.bottom(), device_scale));
  }
  if (box.radii) {
    for (std::size_t corner = 0; corner < 4; ++corner) {
      const Point radius = (*box.radii)[corner].of(placed.border_edge.rect.size());
      placed.border_edge.radii.corners[corner] = {radius.x, radius.y};
    }
    placed.border_edge = placed.border_edge.fitted();
  }
  if (box.edges) {
    placed.border = border_widths(*this, box);
    placed.padding = padding_in(box, containing_block(*this, node).width);
  }
  return placed;
}

double PlacedTree::line_width(const BorderSide& line) const {
  if (line.width <= 0 || line.style == BorderStyle::none || line.style == BorderStyle::hidden) return 0;
  return whole_pixels(line.width);
}

double PlacedTree::whole_pixels(double length) const {
  if (length == 0) return 0;
  constexpr double rounding_error = 1e-6;
  const double pixels = std::max(std::floor(std::abs(length) * device_scale + rounding_error), 1.0);
  return std::copysign(pixels, length) / device_scale;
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

Result<PlacedTree> place_boxes(BoxStore& store, const Engine& engine, const BoxPaintOptions& options) {
  PlacedTree tree{store, options.device_scale, std::vector<Placement>(store.nodes.size())};
  SMALTI_TRY(Placer(tree, store.text, engine, options).place(0, containing_block(tree, 0), {}, 0));
  return tree;
}

}  // namespace smalti::detail
