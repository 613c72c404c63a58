#include "frame/clip_chains.hpp"

#include "base/overloaded.hpp"
#include "display/path_data.hpp"
#include "frame/lower/lower.hpp"
#include "frame/lower/mask.hpp"
#include "frame/projected_outline.hpp"

namespace smalti::detail {
namespace {

constexpr Clips nothing{.scissor = {}};

Clips clip_by(const ItemEmitter& emitter, const BoxClip& clip) {
  const RoundedRect box = emitter.space().snapped(clip.box);
  if (!clip.outside) return emitter.clipped(emitter.area(box)).clips();
  const bool overlaps =
      !box.rect.empty() && sdk::overlap(emitter.space().pixel_bounds(box.rect), emitter.clips().scissor);
  return overlaps ? emitter.clipped(emitter.box(box).inverted()).clips() : emitter.clips();
}

Clips clip_by(const ItemEmitter& emitter, const PathClip& clip) {
  return emitter.clipped(path_figure(emitter, clip.path, clip.rule, {})).clips();
}

Clips clip_by(const ItemEmitter& emitter, const MaskClip& mask) {
  return mask_clips(emitter, mask);
}

/// `outline` counts from `origin` in the projective space.
Figure projected_path(const ItemEmitter& emitter, const Space& space, const smalti_outline& outline,
                      Point origin) {
  return projected_outline(emitter, outline, space.plane * Homography::from(Affine::translation(origin)),
                           emitter.visible().outset(1));
}

Clips clip_in_perspective(FrameContext& context, const Space& space, const Clip& clip, const Clips& clips) {
  const PixelSpace surface({}, space.shift);
  const ItemEmitter emitter(context, surface, clips);
  const auto by_box = [&](const BoxClip& box) {
    sdk::OutlineBuffer& outline = context.scratch.box_outline;
    outline.clear();
    outline.box(Anchor{box.box.rect.origin()}(box.box.fitted()));
    const Figure figure = projected_path(emitter, space, outline.view(), box.box.rect.origin());
    if (!box.outside) return emitter.clipped(figure).clips();
    return sdk::is_empty(figure.bounds) ? clips : emitter.clipped(figure.inverted()).clips();
  };
  return std::visit(
      Overloaded{by_box,
                 [&](const PathClip& path) {
                   const Figure figure =
                       projected_path(emitter, space, path.path.data().outline(), path.path.data().origin);
                   if (sdk::is_empty(figure.bounds)) return nothing;
                   if (path.rule == FillRule::even_odd)
                     context.frame.paths.back().fill_rule = SMALTI_FILL_EVEN_ODD;
                   return emitter.clipped(figure).clips();
                 },
                 // A paint has only an affine transform, so the mask takes the one that holds at its centre.
                 [&](const MaskClip& mask) {
                   if (space.plane.w(mask.rect.center()) <= 0) return nothing;
                   const PixelSpace tangent(space.plane.tangent_at(mask.rect.center()), space.shift);
                   return clip_by(ItemEmitter(context, tangent, by_box({{mask.rect}})), mask);
                 }},
      clip);
}

}  // namespace

Clips resolve_clip(FrameContext& context, const Space& space, const Clip& clip, const Clips& clips) {
  switch (space.kind) {
    case Space::Kind::affine:
      return std::visit(
          [&](const auto& kind) { return clip_by(ItemEmitter(context, space.pixels, clips), kind); }, clip);
    case Space::Kind::projective: return clip_in_perspective(context, space, clip, clips);
    default: return nothing;
  }
}

Clips resolve_clips(FrameContext& context, Spaces& spaces, ClipChainId chain, Clips clips) {
  while (chain != ClipChainId::none && !sdk::is_empty(clips.scissor)) {
    const ClipNode& node = spaces.scene()[chain];
    clips = resolve_clip(context, spaces[node.space], node.clip, clips);
    chain = node.parent;
  }
  return clips;
}

}  // namespace smalti::detail
