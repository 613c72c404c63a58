#include "boxes/sibling_runs.hpp"

#include "boxes/box_store.hpp"

namespace smalti::detail {
namespace {

using RunNodes = std::vector<std::unique_ptr<RunNode>>;

/// In boxes. A leaf is split above the first, into leaves of about the second, which leaves each room to
/// grow.
constexpr std::uint32_t max_leaf_weight = 64, split_leaf_weight = 40;
/// As many as a branch of the spatial index has.
constexpr std::size_t fan_out = 16;

void mark_dirty(RunNode* run) {
  for (; run != nullptr && !run->dirty; run = run->parent) run->dirty = true;
}

/// Sizes saturate just above the threshold, so this climbs a bounded number of levels.
void add_to_size(BoxStore& store, NodeIndex node, std::int64_t change) {
  for (; node != no_node && change != 0; node = store.nodes[node].parent) {
    BoxNode& box = store.nodes[node];
    const std::int64_t before = box.capped_size();
    box.children_size = static_cast<std::uint32_t>(box.children_size + change);
    change = box.capped_size() - before;
  }
}

void split_leaf(BoxStore& store, std::unique_ptr<RunNode> leaf, RunNodes& out) {
  std::uint32_t weight = 0;
  NodeIndex node = leaf->first;
  for (std::uint32_t i = 0; i < leaf->count && weight <= max_leaf_weight; ++i, node = store.nodes[node].next)
    weight += store.nodes[node].weight();
  if (weight <= max_leaf_weight) {
    if (leaf->count > 0) out.push_back(std::move(leaf));
    return;
  }
  node = leaf->first;
  for (std::uint32_t i = 0; i < leaf->count; ++i, node = store.nodes[node].next) {
    const std::uint32_t own = store.nodes[node].weight();
    if (weight + own > split_leaf_weight) {
      out.push_back(std::make_unique<RunNode>(RunNode{.first = node}));
      weight = 0;
    }
    weight += own;
    ++out.back()->count;
    store.nodes[node].run = out.back().get();
  }
}

/// Puts the nodes under as few new parents as will hold them, shared out evenly.
void add_parents(RunNodes nodes, RunNodes& out) {
  const std::size_t parents = (nodes.size() + fan_out - 1) / fan_out, first = out.size();
  for (std::size_t i = 0; i < parents; ++i) out.push_back(std::make_unique<RunNode>());
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    RunNode& parent = *out[first + i * parents / nodes.size()];
    nodes[i]->parent = &parent;
    parent.children.push_back(std::move(nodes[i]));
  }
}

/// Adds the nodes that take the place of `run`: itself, several, or none.
void rebalance(BoxStore& store, std::unique_ptr<RunNode> run, RunNodes& out) {
  if (!run->dirty) return out.push_back(std::move(run));
  if (run->children.empty()) return split_leaf(store, std::move(run), out);
  RunNodes children;
  children.reserve(fan_out);
  for (std::unique_ptr<RunNode>& child : run->children) rebalance(store, std::move(child), children);
  add_parents(std::move(children), out);
}

/// The tree must have a sibling in it.
std::unique_ptr<RunNode> rebalanced(BoxStore& store, std::unique_ptr<RunNode> root) {
  RunNodes level;
  rebalance(store, std::move(root), level);
  while (level.size() > 1) add_parents(std::exchange(level, {}), level);
  root = std::move(level[0]);
  while (root->children.size() == 1) root = std::exchange(root->children[0], nullptr);
  root->parent = nullptr;
  return root;
}

}  // namespace

void mark_dirty(BoxStore& store, NodeIndex node) {
  for (; node != no_node && !store.nodes[node].dirty; node = store.nodes[node].parent) {
    store.nodes[node].dirty = true;
    mark_dirty(store.nodes[node].run);
  }
}

void note_inserted(BoxStore& store, NodeIndex node) {
  BoxNode& inserted = store.nodes[node];
  const NodeIndex neighbor = inserted.previous != no_node ? inserted.previous : inserted.next;
  inserted.run = neighbor != no_node ? store.nodes[neighbor].run : nullptr;
  if (inserted.run == nullptr) {
    store.nodes[inserted.parent].runs.reset();
  } else {
    ++inserted.run->count;
    if (inserted.previous == no_node) inserted.run->first = node;
  }
  add_to_size(store, inserted.parent, 1);
  mark_dirty(store, node);
}

void note_removing(BoxStore& store, NodeIndex node) {
  const BoxNode& removed = store.nodes[node];
  mark_dirty(store, node);
  if (removed.run != nullptr) {
    --removed.run->count;
    if (removed.run->first == node) removed.run->first = removed.next;
  }
  add_to_size(store, removed.parent, -std::int64_t{removed.capped_size()});
}

SiblingRuns& balanced_runs(BoxStore& store, NodeIndex node) {
  BoxNode& box = store.nodes[node];
  if (!box.runs) {
    box.runs = std::make_unique<SiblingRuns>(std::make_unique<RunNode>(RunNode{.first = box.first_child}));
    for (NodeIndex child = box.first_child; child != no_node; child = store.nodes[child].next) {
      store.nodes[child].run = box.runs->root.get();
      ++box.runs->root->count;
    }
  }
  std::unique_ptr<RunNode>& root = box.runs->root;
  if (!root->dirty) return *box.runs;
  try {
    root = rebalanced(store, std::move(root));
  } catch (...) {
    drop_runs(store, node);
    throw;
  }
  return *box.runs;
}

void drop_runs(BoxStore& store, NodeIndex node) {
  store.nodes[node].runs.reset();
  for (NodeIndex child = store.nodes[node].first_child; child != no_node; child = store.nodes[child].next)
    store.nodes[child].run = nullptr;
}

}  // namespace smalti::detail
