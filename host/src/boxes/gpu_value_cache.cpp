#include <smalti/gpu_value_cache.hpp>

#include <algorithm>

#include "boxes/placement.hpp"

namespace smalti {
namespace {

using Kind = GpuValueCache::Event::Kind;

std::optional<NodeId> next_in_tree_order(const BoxTree& tree, NodeId node) {
  if (const auto child = tree.first_child(node)) return child;
  for (std::optional<NodeId> at = node; at; at = tree.parent(*at)) {
    if (const auto sibling = tree.next_sibling(*at)) return sibling;
  }
  return std::nullopt;
}

/// Only painting measures a box, so such a transform cannot be sent on its own.
bool needs_measuring(const Box& box) {
  return (box.auto_width || box.auto_height) &&
         detail::box_transform(*box.space, {}) != detail::box_transform(*box.space, {1, 1});
}

template <class T>
Kind kind_of_change(const T& before, const T& after, const T& neutral) {
  return before == neutral ? Kind::added : after == neutral ? Kind::removed : Kind::changed;
}

}  // namespace

void GpuValueCache::compare(const BoxTree& tree, Values& known, const Values& now) {
  const Box* box = tree.contains(now.node) ? &tree[now.node] : nullptr;
  const bool bound = box != nullptr && !box->id.empty() &&
                     (options_.animate_all || std::ranges::count(options_.animated, box->id) > 0);
  if (known.transform != now.transform) {
    events_.push_back({kind_of_change(known.transform, now.transform, {}), now.node, now.transform,
                       bound && !needs_measuring(*box) ? transform_key(box->id) : PropertyKey()});
  }
  if (known.opacity != now.opacity) {
    events_.push_back({kind_of_change(known.opacity, now.opacity, 1.0F), now.node, now.opacity,
                       bound ? opacity_key(box->id) : PropertyKey()});
  }
  known = now;
}

std::span<const GpuValueCache::Event> GpuValueCache::update(const BoxTree& tree) {
  events_.clear();
  ++updates_;
  for (std::optional<NodeId> node = BoxTree::root(); node; node = next_in_tree_order(tree, *node)) {
    const Box& box = tree[*node];
    if (!box.space && !box.compositing) continue;
    const Size size{box.auto_width ? 1 : box.rect.width, box.auto_height ? 1 : box.rect.height};
    compare(tree, values_[std::uint64_t{node->generation} << 32 | node->index],
            {*node, detail::box_transform(*box.space, size), box.compositing->opacity, updates_});
  }
  for (auto known = values_.begin(); known != values_.end();) {
    const bool gone = known->second.seen_in != updates_;
    if (gone) compare(tree, known->second, {known->second.node});
    known = gone ? values_.erase(known) : std::next(known);
  }
  return events_;
}

bool GpuValueCache::write_to(Transaction& transaction) const {
  for (const Event& event : events_) {
    if (event.key.empty()) continue;
    const auto* transform = std::get_if<Transform>(&event.value);
    transform != nullptr ? transaction.set_transform(event.key, *transform)
                         : transaction.set_opacity(event.key, std::get<float>(event.value));
  }
  return std::ranges::none_of(events_, [](const Event& event) { return event.key.empty(); });
}

}  // namespace smalti
