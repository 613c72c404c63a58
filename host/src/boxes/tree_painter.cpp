#include "boxes/tree_painter.hpp"

#include "boxes/box_store.hpp"
#include "boxes/paint_order.hpp"
#include "boxes/placement.hpp"

namespace smalti::detail {
namespace {

void mark_boxes_named(BoxStore& store, const std::unordered_set<std::string>& ids) {
  if (ids.empty() || !store.settings.is_complete) return;
  for (NodeIndex node = 0; node < store.nodes.size(); ++node) {
    const std::string& id = store.nodes[node].box.id;
    if (!id.empty() && ids.contains(id)) mark_dirty(store, node);
  }
}

}  // namespace

Result<> TreePainter::update(SiblingRuns& runs, const RunContext& context) {
  const ContextInputs changed = changed_inputs(runs.context, context);
  runs.context = context;
  return update(*runs.root, runs.context, changed);
}

Result<> TreePainter::update(RunNode& node, const RunContext& context, ContextInputs changed) {
  if (!node.dirty && (node.painted.inputs & changed) == 0) return shadows.spend(node.painted.shadow_repeats);
  if (node.children.empty()) {
    const auto run = std::make_unique<PlacedRun>(store, context);  // Off the stack, since this recurses.
    SMALTI_TRY(place_run(*this, node.first, node.count, *run));
    paint_run(*run);
    node.painted = std::move(run->painted);
  } else {
    std::vector<const PaintedRun*> parts;
    parts.reserve(node.children.size());
    for (const std::unique_ptr<RunNode>& child : node.children) {
      SMALTI_TRY(update(*child, context, changed));
      parts.push_back(&child->painted);
    }
    node.painted = join(parts);
  }
  node.dirty = false;
  return {};
}

Result<DisplayList> paint_tree(BoxStore& store, const Limits& limits, const BoxPaintOptions& options) {
  PaintSettings& settings = store.settings;
  mark_boxes_named(store, settings.animated.assign(options.animated));
  mark_boxes_named(store, settings.animated_colors.assign(options.animated_colors));
  const PaintSettings::Global global{options.device_scale, options.animate_all, options.interactive,
                                     store.text.epoch(),   limits.nesting,      limits.nodes};
  const bool is_reusable = settings.is_complete && settings.global == global;
  if (is_reusable && !store.nodes[0].dirty) return store.painted;
  if (!is_reusable) ++settings.epoch;
  settings.global = global;
  settings.is_complete = false;

  const Rect canvas{0, 0, store.nodes[0].box.rect.width, store.nodes[0].box.rect.height};
  TreePainter painter{store, limits};
  PlacedRun run{
      store,
      {.epoch = settings.epoch, .parent = {{}, canvas, canvas, canvas}, .grid = {options.device_scale}}};
  SMALTI_TRY(place_run(painter, 0, 1, run));
  store.painted = paint_root(run);
  settings.is_complete = true;
  return store.painted;
}

}  // namespace smalti::detail
