#include "boxes/stacking.hpp"

namespace smalti::detail {

bool needs_layer(const Compositing& c) {
  return c.opacity < 1 || !c.filters.empty() || !c.masks.empty() || c.clip_path ||
         c.blend_mode != BlendMode::normal;
}

Stacking classify(const Box& box, bool in_3d, const PaintSettings& settings) {
  using Position = Box::Position;
  const Space& space = *box.space;
  const Compositing& compositing = *box.compositing;
  const bool grouped =
      needs_layer(compositing) || !compositing.backdrop_filters.empty() || compositing.isolate;
  Stacking result;
  result.interactive =
      settings.global.interactive && std::max(box.overflow->x, box.overflow->y) == Overflow::Mode::scroll;
  result.animated = !box.id.empty() && (settings.global.animate_all || settings.animated.contains(box.id));
  result.preserves_3d = space.preserve_3d && !grouped && !is_clipped(*box.overflow);
  result.contains_fixed = result.animated || !space.transform.empty() || space.perspective ||
                          space.preserve_3d || !compositing.filters.empty() ||
                          !compositing.backdrop_filters.empty();
  result.contains_absolute = result.contains_fixed || box.position != Position::unpositioned;
  result.stacking_context = box.z_index || grouped || in_3d || result.contains_fixed ||
                            box.position == Position::fixed || box.position == Position::sticky;
  result.positioned = result.stacking_context || box.position != Position::unpositioned;
  if (box.position == Position::absolute) result.escape = Escape::absolute;
  if (box.position == Position::fixed) result.escape = Escape::fixed;
  return result;
}

ParentInfo::Traits child_traits(const Box& box, const Stacking& stacking, ParentInfo::Traits traits) {
  ++traits.depth;
  traits.preserves_3d = stacking.preserves_3d;
  traits.scrolls = is_scrollable(*box.overflow);
  if (stacking.escape != Escape::none) traits.absolute_escapes = false;
  if (stacking.escape == Escape::fixed) traits.fixed_escapes = false;
  if (is_clipped(*box.overflow) || box.position == Box::Position::sticky) traits.absolute_escapes = true;
  if (stacking.contains_absolute && std::exchange(traits.absolute_escapes, false))
    traits.fixed_escapes = true;
  if (stacking.contains_fixed) traits.fixed_escapes = false;
  return traits;
}

}  // namespace smalti::detail
