#include "wrench/item_sink.hpp"

namespace smalti::formats::wrench {

void ItemSink::add(PlacedItem item) {
  if (deferred_.empty()) return emit(std::move(item));
  deferred_.emplace_back(std::move(item));
}

void ItemSink::pop_all_shadows() {
  for (std::size_t i = 0; i < deferred_.size(); ++i) {
    if (const auto* shadow = std::get_if<Shadow>(&deferred_[i])) {
      emit_shadow(*shadow, std::span(deferred_).subspan(i + 1));
    } else {
      emit(std::get<PlacedItem>(std::move(deferred_[i])));
    }
  }
  deferred_.clear();
}

void ItemSink::emit(PlacedItem item) {
  Placement& placement = item.placement;
  if (item.clip_rect)
    placement.clips = builder_.add_clip(placement.space, BoxClip{{*item.clip_rect}}, placement.clips);
  if (item.painted.orientation)
    placement.space = builder_.add_reference_frame(placement.space, {*item.painted.orientation});
  builder_.add(std::move(item.painted.primitive), placement);
}

void ItemSink::emit_shadow(const Shadow& shadow, std::span<const Deferred> above) {
  Group group{.placement = shadow.placement};
  if (shadow.sigma > 0) group.effects.filters = {Blur{{shadow.sigma, shadow.sigma}}};
  builder_.push_group(std::move(group));
  const Transform move = Transform::translate(shadow.offset.x, shadow.offset.y);
  for (const Deferred& held : above) {
    count_copy_();
    const auto* item = std::get_if<PlacedItem>(&held);
    if (item == nullptr) continue;
    PlacedItem copy = *item;
    copy.painted.primitive = recolored(std::move(copy.painted.primitive), shadow.color);
    copy.placement.space = builder_.add_reference_frame(item->placement.space, {move});
    emit(std::move(copy));
  }
  builder_.pop_group();
}

}  // namespace smalti::formats::wrench
