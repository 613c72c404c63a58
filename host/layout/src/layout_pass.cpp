#include "layout_pass.hpp"

#include <queue>

#include "block/block_layout.hpp"
#include "columns/column_layout.hpp"
#include "flex/flex_layout.hpp"
#include "grid/grid_layout.hpp"
#include "table/table_layout.hpp"
#include "tree/box_builder.hpp"

namespace smalti::layout {
namespace {

void run_algorithm(Context& context, LayoutBox& box, const Constraints& in, Layout& out) {
  switch (box.kind) {
    case LayoutBox::Kind::block:
      return (in.query == Query::widths ? find_block_widths : lay_out_block)(context, box, in, out);
    case LayoutBox::Kind::columns: return lay_out_columns(context, box, in, out);
    case LayoutBox::Kind::flex: return lay_out_flex(context, box, in, out);
    case LayoutBox::Kind::grid: return lay_out_grid(context, box, in, out);
    case LayoutBox::Kind::table: return lay_out_table(context, box, in, out);
    default: return lay_out_leaf(context, box, in, out);
  }
}

struct BoxAtDepth {
  explicit BoxAtDepth(LayoutBox* box) : box(box) {
    for (const LayoutBox* ancestor = box->parent; ancestor != nullptr; ancestor = ancestor->parent) {
      ++depth;
      is_in_columns = is_in_columns || ancestor->kind == LayoutBox::Kind::columns;
    }
  }
  bool operator<(const BoxAtDepth& other) const { return depth < other.depth; }

  LayoutBox* box;
  std::uint32_t depth = 0;
  /// Columns are cut by what is deep inside them, so an unchanged outcome proves nothing there.
  bool is_in_columns = false;
};

/// Refreshes the stale boxes from the deepest up, each followed by its parent if its outcome changed. Appends
/// them all to `refreshed`.
void refresh_upwards(Context& context, const std::vector<LayoutBox*>& stale,
                     std::vector<BoxAtDepth>& refreshed) {
  std::priority_queue<BoxAtDepth> queue;
  const auto enqueue = [&queue](LayoutBox* box) {
    if (!box->is_discarded && !std::exchange(box->is_queued, true)) queue.emplace(box);
  };
  for (LayoutBox* box : stale) enqueue(box);
  while (!queue.empty()) {
    LayoutBox& box = *refreshed.emplace_back(queue.top()).box;
    queue.pop();
    box.is_queued = false;
    if ((context.refresh(box) || refreshed.back().is_in_columns) && !box.standalone) enqueue(box.parent);
  }
}

}  // namespace

void run_layout_pass(Store& store, const Engine& engine, const Canvas& canvas, BoxTree& target) {
  NodeStore& nodes = store.nodes;
  value_or_fail(engine.limits().check(&Limits::nodes, nodes.element_count(), "the number of elements"));
  // Until this pass succeeds, the store has no engine, so one that fails is followed by a fresh start.
  const std::optional<Engine> last = std::exchange(store.engine, std::nullopt);
  if (!last || &last->limits() != &engine.limits() || canvas.device_scale != store.canvas.device_scale ||
      canvas.percent_height_quirk != store.canvas.percent_height_quirk) {
    nodes.discard_boxes(nodes.root());
  }

  Context context(run_algorithm, store.fonts ? *store.fonts : engine.fonts(), canvas);
  BoxBuilder builder(nodes, context, engine.limits());
  builder.update();
  std::vector<BoxAtDepth> changed;
  refresh_upwards(context, builder.stale, changed);
  for (LayoutBox* box : builder.repainted) {
    if (!box->is_discarded) changed.emplace_back(box);
  }

  BoxWriter writer(context, target, store.owners);
  for (const std::unique_ptr<LayoutBox>& box : nodes.discarded) writer.forget(*box);
  writer.write_root(*nodes.root().box);
  std::sort(changed.begin(), changed.end());
  for (const BoxAtDepth& each : changed) writer.write_in_place(*each.box);

  nodes.discarded.clear();
  store.engine = engine;
  store.canvas = canvas;
  store.stats = context.stats;
}

}  // namespace smalti::layout
