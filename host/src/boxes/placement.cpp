#include "boxes/placement.hpp"

#include "boxes/box_store.hpp"
#include "boxes/sizing.hpp"

namespace smalti::detail {
namespace {

bool has_fixed_background(const Box& box) {
  return std::ranges::any_of(box.background->layers, [](const ImageLayer& layer) {
    return layer.attachment == ImageLayer::Attachment::fixed;
  });
}

/// The boxes that placing the siblings will add to a run.
std::size_t placed_count(const BoxStore& store, NodeIndex node, std::uint32_t count) {
  std::size_t total = 0;
  for (; count > 0; --count, node = store.nodes[node].next) total += store.nodes[node].weight();
  return total;
}

class Placer {
 public:
  Placer(TreePainter& painter, PlacedRun& run) : painter_(painter), store_(painter.store), run_(run) {}

  /// Adds what the box means to its ancestors to `siblings`.
  Result<> place(NodeIndex node, const ParentInfo& parent, Descendants& siblings) {
    SMALTI_TRY(painter_.limits.check(&Limits::nesting, parent.traits.depth, "the depth of a box"));
    BoxNode& stored = store_.nodes[node];
    stored.dirty = false;
    if (stored.runs && !stored.is_large()) drop_runs(store_, node);
    const std::size_t position = run_.boxes.size();
    PlacedBox& placed = run_.boxes.emplace_back(
        node, stored.box, classify(stored.box, parent.traits.preserves_3d, store_.settings));
    Descendants inside;
    SMALTI_TRY(measure(placed, parent, inside));
    if (stored.first_child != no_node) SMALTI_TRY(place_children(placed, parent, inside));
    placed.descendant_count = static_cast<std::uint32_t>(run_.boxes.size() - position - 1);
    finish(placed, inside);
    siblings.add(inside);
    return {};
  }

 private:
  Result<> measure(PlacedBox& placed, const ParentInfo& parent, Descendants& inside) {
    const Box& box = placed.box;
    const PixelGrid& grid = run_.context.grid;
    const Rect& container = box.position == Box::Position::fixed ? parent.fixed_block : parent.padding_box;
    const ContentExtent content = size_box(placed, container, grid, store_.text);
    inside.overflow.none = content.overflow;
    const bool distorted = placed.stacking.animated || is_distorted(box, placed.border_box.size());
    placed.snapped = parent.traits.snapped || distorted;
    if (distorted) {
      const Point corner = grid.snapped(placed.border_box.origin());
      placed.border_box = {corner.x, corner.y, placed.border_box.width, placed.border_box.height};
    }
    placed.border_edge = border_edge_of(placed, grid);
    placed.binds_color = store_.settings.animated_colors.contains(box.id);
    if (placed.index == 0) run_.context.canvas = placed.border_box;
    if (box.position == Box::Position::sticky) limit_sticky(placed, parent);
    note_inputs(placed, &parent == &run_.context.parent);

    const std::uint64_t repeats =
        content.paragraph != nullptr ? ShadowBudget::repeats_in(content.paragraph->data()) : 0;
    run_.painted.shadow_repeats += repeats;
    return painter_.shadows.spend(repeats);
  }

  static void limit_sticky(PlacedBox& placed, const ParentInfo& parent) {
    if (const std::optional<Rect>& given = placed.box.sticky->containing_block) {
      placed.sticky_limits = given->moved(parent.padding_box.origin());
    } else if (!parent.traits.scrolls) {
      placed.sticky_limits = parent.content_box;
    }
  }

  /// `is_outermost` says that its parent is the run's.
  void note_inputs(const PlacedBox& placed, bool is_outermost) {
    const Box& box = placed.box;
    ContextInputs& inputs = run_.painted.inputs;
    if (placed.snapped) inputs |= context_input::pixel_phase;
    if (has_fixed_background(box)) inputs |= context_input::canvas;
    if (box.position == Box::Position::fixed) inputs |= context_input::fixed_block;
    if (is_outermost && uses_container_width(box)) inputs |= context_input::width;
    if (is_outermost && placed.sticky_limits && !box.sticky->containing_block)
      inputs |= context_input::content_box;
  }

  Result<> place_children(PlacedBox& placed, const ParentInfo& parent, Descendants& inside) {
    ParentInfo own{child_traits(placed.box, placed.stacking, parent.traits), placed.padding_box(),
                   placed.padding_box().inset(placed.padding),
                   placed.stacking.contains_fixed ? placed.padding_box() : parent.fixed_block};
    own.traits.snapped = placed.snapped;
    if (store_.nodes[placed.index].is_large()) return paint_large(placed, own, inside);
    for (NodeIndex child = store_.nodes[placed.index].first_child; child != no_node;
         child = store_.nodes[child].next)
      SMALTI_TRY(place(child, own, inside));
    return {};
  }

  RunContext context_inside(const PlacedBox& placed, const ParentInfo& own, Point scroll) const {
    const Point origin = own.padding_box.origin();
    const Rect padding_box{0, 0, own.padding_box.width, own.padding_box.height};
    RunContext context{
        run_.context.epoch,
        {own.traits, padding_box, padding_box.inset(placed.padding), own.fixed_block.moved(-origin)},
        perspective_of(placed, scroll),
        run_.context.grid.rebased(origin),
        run_.context.canvas.moved(-origin)};
    if (context.perspective) context.perspective->origin = context.perspective->origin - origin;
    return context;
  }

  // A perspective origin follows the scroll offset, which is clamped by the children's extent. So they are
  // painted with the last offset first, and again if that turns out to be wrong.
  Result<> paint_large(PlacedBox& placed, const ParentInfo& own, Descendants& inside) {
    SiblingRuns& runs = balanced_runs(store_, placed.index);
    const ShadowBudget budget_before = painter_.shadows;
    SMALTI_TRY(painter_.update(runs, context_inside(placed, own, runs.scroll)));
    const PaintedRun& painted = runs.root->painted;
    inside.add(painted.descendants.moved(own.padding_box.origin()));
    if (placed.box.space->perspective) {
      Descendants content = inside;
      finish(placed, content);
      if (std::exchange(runs.scroll, clamped_scroll(placed)) != clamped_scroll(placed)) {
        painter_.shadows = budget_before;
        SMALTI_TRY(painter_.update(runs, context_inside(placed, own, runs.scroll)));
      }
    }
    placed.painted_children = &painted;
    run_.painted.shadow_repeats += painted.shadow_repeats;
    run_.painted.inputs |= painted.inputs & context_input::inherited;
    return {};
  }

  /// Turns what is inside the box into what the box and all inside it mean to its ancestors.
  static void finish(PlacedBox& placed, Descendants& inside) {
    const Box& box = placed.box;
    const Stacking& stacking = placed.stacking;
    ByEscape<Rect>& overflow = inside.overflow;
    Rect content = std::exchange(overflow.none, {});
    if (stacking.contains_absolute) content = hull(content, std::exchange(overflow.absolute, {}));
    if (stacking.contains_fixed) content = hull(content, std::exchange(overflow.fixed, {}));
    overflow[stacking.escape] = hull(overflow[stacking.escape], overflow_of(placed, content));

    placed.isolated =
        stacking.stacking_context && (inside.has_blend || stacking.animated || needs_layer(*box.compositing));
    inside.has_blend =
        box.compositing->blend_mode != BlendMode::normal || (inside.has_blend && !stacking.stacking_context);
    placed.has_sticky_descendant = inside.has_sticky;
    if (is_scrollable(*box.overflow)) {
      placed.scroll_extent = scroll_extent_of(placed, content);
      inside.has_sticky = false;
    }
    inside.has_sticky = inside.has_sticky || box.position == Box::Position::sticky;
  }

  TreePainter& painter_;
  BoxStore& store_;
  PlacedRun& run_;
};

}  // namespace

Result<> place_run(TreePainter& painter, NodeIndex first, std::uint32_t count, PlacedRun& run) {
  // Reserved in full, because a box is referred to while its descendants are added.
  run.boxes.reserve(placed_count(painter.store, first, count));
  Placer placer(painter, run);
  for (NodeIndex node = first; count > 0; --count, node = painter.store.nodes[node].next)
    SMALTI_TRY(placer.place(node, run.context.parent, run.painted.descendants));
  return {};
}

}  // namespace smalti::detail
