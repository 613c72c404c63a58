#include <smalti/gpu_value_cache.hpp>

#include <algorithm>

#include "boxes/box_store.hpp"
#include "boxes/sizing.hpp"

namespace smalti {
namespace {

using Kind = GpuValueCache::Event::Kind;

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

GpuValueCache::GpuValueCache(BoxPaintOptions options)
    : animated_(std::move_iterator(options.animated.begin()), std::move_iterator(options.animated.end())),
      animated_colors_(std::move_iterator(options.animated_colors.begin()),
                       std::move_iterator(options.animated_colors.end())),
      animate_all_(options.animate_all) {}

GpuValueCache::Values GpuValueCache::values_of(const BoxTree& tree, NodeId node) const {
  const Box& box = tree[node];
  const Size size{box.auto_width ? 1 : box.rect.width, box.auto_height ? 1 : box.rect.height};
  const bool binds_color = !box.id.empty() && animated_colors_.contains(box.id);
  return {node, detail::box_transform(*box.space, size), box.compositing->opacity,
          binds_color ? std::optional(box.background_color) : std::nullopt};
}

void GpuValueCache::compare(const BoxTree& tree, const Values& known, const Values& now) {
  const Box* box = tree.contains(now.node) ? &tree[now.node] : nullptr;
  const bool bound = box != nullptr && !box->id.empty() && (animate_all_ || animated_.contains(box->id));
  if (known.transform != now.transform) {
    events_.push_back({kind_of_change(known.transform, now.transform, {}), now.node, now.transform,
                       bound && !needs_measuring(*box) ? transform_key(box->id) : PropertyKey()});
  }
  if (known.opacity != now.opacity) {
    events_.push_back({kind_of_change(known.opacity, now.opacity, 1.0F), now.node, now.opacity,
                       bound ? opacity_key(box->id) : PropertyKey()});
  }
  if (box != nullptr && now.color && known.color != now.color)
    color_events_.push_back({now.node, *now.color, background_color_key(box->id)});
}

void GpuValueCache::find_candidates(const detail::BoxStore& store) {
  candidates_ = store.borrowed;
  if (std::exchange(tree_, store.serial) != store.serial) {
    edits_seen_ = 0;
    for (const auto& known : values_) candidates_.push_back(known.first);
  }
  store.edits.for_each_since(std::exchange(edits_seen_, store.edits.stamp()),
                             [this](detail::NodeIndex node) { candidates_.push_back(node); });
  std::ranges::sort(candidates_);
  candidates_.erase(std::ranges::unique(candidates_).begin(), candidates_.end());
}

std::span<const GpuValueCache::Event> GpuValueCache::update(const BoxTree& tree) {
  events_.clear();
  color_events_.clear();
  const detail::BoxStore& store = *tree.store_;
  find_candidates(store);
  std::vector<Values> removed;
  for (const detail::NodeIndex index : candidates_) {
    Values known;
    if (const auto found = values_.find(index); found != values_.end()) {
      if (tree.contains(found->second.node)) {
        known = found->second;
      } else {
        removed.push_back(found->second);
      }
      values_.erase(found);
    }
    if (index >= store.nodes.size() || !tree.contains(store.id_of(index))) continue;
    const Values now = values_of(tree, store.id_of(index));
    compare(tree, known, now);
    if (now.transform != Transform{} || now.opacity != 1 || now.color) values_.emplace(index, now);
  }
  for (const Values& known : removed) compare(tree, known, {known.node});
  return events_;
}

bool GpuValueCache::write_to(Transaction& transaction) const {
  for (const Event& event : events_) {
    if (event.key.empty()) continue;
    if (const auto* transform = std::get_if<Transform>(&event.value)) {
      transaction.set_transform(event.key, *transform);
    } else {
      transaction.set_opacity(event.key, std::get<float>(event.value));
    }
  }
  for (const ColorEvent& event : color_events_) transaction.set_color(event.key, event.value);
  return std::ranges::none_of(events_, [](const Event& event) { return event.key.empty(); });
}

}  // namespace smalti
