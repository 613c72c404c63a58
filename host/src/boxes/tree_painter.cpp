#include "boxes/tree_painter.hpp"

#include <fmt/format.h>
#include <smalti/engine.hpp>

#include "base/deadline.hpp"
#include "boxes/box_store.hpp"
#include "boxes/paint_order.hpp"
#include "boxes/placement.hpp"
#include "display/display_chunk.hpp"

namespace smalti::detail {
namespace {

void mark_boxes_named(BoxStore& store, const std::unordered_set<std::string>& ids) {
  if (ids.empty() || !store.settings.is_complete) return;
  for (NodeIndex node = 0; node < store.nodes.size(); ++node) {
    const std::string& id = store.nodes[node].box.id;
    if (!id.empty() && ids.contains(id)) mark_dirty(store, node);
  }
}

void warn_about_ids(BoxStore& store, const Engine& engine, const std::vector<std::string>& newly_bound) {
  const auto warn = [&](const std::string& message) { engine.log(LogLevel::warning, "boxes", message); };
  for (const std::string& id : store.ids.update(store))
    warn(fmt::format("more than one box has the id '{}', so they share its keys and find_id gives only one",
                     id));
  for (const std::string& id : newly_bound) {
    if (!store.ids.contains(id)) warn(fmt::format("'{}' is listed as animated, but no box has that id", id));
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
  poll_deadline();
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

Result<DisplayList> paint_tree(BoxStore& store, const Engine& engine, const BoxPaintOptions& options) {
  const Limits& limits = engine.limits();
  PaintSettings& settings = store.settings;
  std::vector<std::string> newly_bound;
  const auto rebind = [&](IdSet& bound, const std::vector<std::string>& ids) {
    const std::unordered_set<std::string> changed = bound.assign(ids);
    mark_boxes_named(store, changed);
    std::ranges::copy_if(changed, std::back_inserter(newly_bound),
                         [&](const auto& id) { return bound.contains(id); });
  };
  rebind(settings.animated, options.animated);
  rebind(settings.animated_colors, options.animated_colors);
  std::ranges::sort(newly_bound);
  warn_about_ids(store, engine, newly_bound);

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
  store.painted.edit_chunk().device_scales = {options.device_scale, options.device_scale};
  settings.is_complete = true;
  return store.painted;
}

}  // namespace smalti::detail
