#include "wrench/item_sink.hpp"

namespace smalti::formats::wrench {

void ItemSink::add(PlacedItem item) {
  if (held_.empty()) return emit(std::move(item));
  held_.emplace_back(std::move(item));
}

void ItemSink::pop_all_shadows() {
  for (std::size_t i = 0; i < held_.size(); ++i) {
    if (const auto* shadow = std::get_if<Shadow>(&held_[i])) {
      emit_shadow(*shadow, std::span(held_).subspan(i + 1));
    } else {
      emit(std::get<PlacedItem>(std::move(held_[i])));
    }
  }
  held_.clear();
}

void ItemSink::emit(PlacedItem item) {
  Placement& placement = item.placement;
  if (item.clip_rect)
    placement.clips = builder_.add_clip(placement.space, BoxClip{{*item.clip_rect}}, placement.clips);
  if (item.painted.turn)
    placement.space = builder_.add_reference_frame(placement.space, {*item.painted.turn});
  builder_.add(std::move(item.painted.primitive), placement);
}

void ItemSink::emit_shadow(const Shadow& shadow, std::span<const Held> above) {
  Group group{.placement = shadow.placement};
  if (shadow.sigma > 0) group.effects.filters = {Blur{{shadow.sigma, shadow.sigma}}};
  builder_.push_group(std::move(group));
  const Transform move = Transform::translate(shadow.offset.x, shadow.offset.y);
  for (const Held& held : above) {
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
