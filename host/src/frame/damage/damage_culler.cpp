#include "frame/damage/damage_culler.hpp"

namespace smalti::detail {
namespace {

bool is_placeholder(const smalti_item& item) {
  return item.figure.paint_kind == placeholder_paint;
}

}  // namespace

// What one backdrop reads can take in another, so this runs to a fixed point. Front to back, that is nearly
// always reached in one round.
void DamageCuller::reset(const FrameRecord& frame, const Region& damage) {
  needed_ = damage;
  pending_.clear();
  for (auto read = frame.backdrops.rbegin(); read != frame.backdrops.rend(); ++read)
    pending_.push_back(&*read);
  const auto take = [&](const BackdropRead* read) {
    if (!needs(frame.signatures[read->signature].bounds)) return false;
    if (!is_pinned(read->surface_key)) needed_.add(read->area);
    return true;
  };
  while (std::erase_if(pending_, take) > 0) continue;
}

bool DamageCuller::needs_content(const Frame& frame, const smalti_item& layer) const {
  return needs(layer.bounds) && !is_pinned(frame.layer_keys[layer.figure.paint]);
}

bool DamageCuller::has_all_needed(const Frame& frame) const {
  const smalti_frame view = frame.view();
  for (std::uint32_t i = 0; i < view.item_count;) {
    const smalti_item& item = view.items[i];
    if (is_placeholder(item) && needs(item.bounds)) return false;
    if (!is_costly_layer(view, item)) {
      ++i;
      continue;
    }
    if (is_placeholder(view.items[i + 1]) && needs_content(frame, item)) return false;
    i = sdk::item_end(view, i);
  }
  return true;
}

std::uint32_t DamageCuller::compact(Frame& frame, std::uint32_t first, std::uint32_t end,
                                    std::uint32_t to) const {
  const smalti_frame view = frame.view();
  for (std::uint32_t i = first, next = 0; i < end; i = next) {
    next = sdk::item_end(view, i);
    const smalti_item item = view.items[i];
    if (!needs(item.bounds)) continue;
    frame.items[to++] = item;
    if (item.figure.paint_kind != SMALTI_PAINT_LAYER) continue;
    const std::uint32_t content = to;
    if (!is_costly_layer(view, item)) {
      to = compact(frame, i + 1, next, to);
    } else if (!is_placeholder(view.items[i + 1])) {
      for (std::uint32_t inner = i + 1; inner < next; ++inner) frame.items[to++] = view.items[inner];
    }
    frame.layers[item.figure.paint].item_count = to - content;
  }
  return to;
}

void DamageCuller::cull(Frame& frame) const {
  frame.items.resize(compact(frame, 0, frame.item_count(), 0));
}

}  // namespace smalti::detail
