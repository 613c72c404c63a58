#include "frame/clip_chains.hpp"

#include "core/overloaded.hpp"
#include "display/path_data.hpp"
#include "frame/lower/lower.hpp"
#include "frame/lower/paint.hpp"

namespace smalti::detail {
namespace {

constexpr Clips nothing{.scissor = {}};

Clips clip_by(const Pen& pen, const BoxClip& clip) {
  const RoundedRect box = pen.space().snapped(clip.box);
  if (!clip.outside) return pen.clipped(pen.area(box)).clips();
  const bool in_the_way =
      !box.rect.empty() && sdk::overlap(pen.space().pixel_bounds(box.rect), pen.clips().scissor);
  return in_the_way ? pen.clipped(pen.box(box).inverted()).clips() : pen.clips();
}

Clips clip_by(const Pen& pen, const PathClip& clip) {
  return pen.clipped(path_figure(pen, clip.path, clip.rule, {})).clips();
}

Clips clip_by(const Pen& pen, const MaskClip& mask) {
  const Rect rect = pen.space().snapped(mask.rect);
  Clips clips = pen.clips();
  smalti_pixel_rect reached{};
  for (const Paint& paint : mask.paints) {
    Figure figure = pen.box({painted_part(pen.space(), paint, rect)});
    if (sdk::is_empty(figure.bounds) || !set_paint(pen, figure, paint)) continue;
    if (!sdk::is_empty(reached)) pen.context().frame.clips.back().flags |= SMALTI_FIGURE_JOINS_NEXT;
    reached = sdk::unite(reached, std::exchange(figure.bounds, everywhere));
    clips = pen.context().items.narrowed(clips, figure);
  }
  clips.scissor = sdk::intersect(clips.scissor, reached);
  return clips;
}

/// Walks an outline, and adds to another what is seen of each contour in perspective.
struct OutlineProjector {
  Homography projection;
  Rect window;
  Polygon& contour;
  sdk::OutlineBuffer& result;
  Anchor anchor;

  void move(smalti_point to) {
    close();
    line(to);
  }
  void line(smalti_point to) { contour.add({to.x, to.y}); }
  void curve(const sdk::Cubic& cubic) {
    constexpr float tolerance = 0.02F;  // Fine enough for the enlargement that perspective brings.
    cubic.for_each_inner_point(cubic.steps(tolerance), [this](smalti_point point) { line(point); });
    line(cubic.p[3]);
  }
  void close() {
    contour.cut_to_window(projection, window);
    contour.project(projection);
    if (!contour.empty()) {
      result.move(anchor(contour.points().back()));
      for (const Point point : contour.points()) result.line(anchor(point));
    }
    contour.clear();
  }
};

/// `outline` counts from `origin` in the projective space.
Figure projected_path(const Pen& pen, const Space& space, const smalti_outline& outline, Point origin) {
  const Rect window = pen.visible().outset(1);
  return pen.path(window, [&](sdk::OutlineBuffer& result, Anchor anchor) {
    OutlineProjector projector{space.plane * Homography::from(Affine::translation(origin)), window,
                               pen.context().scratch.polygon, result, anchor};
    projector.contour.clear();
    sdk::walk(outline, sdk::identity, projector);
    projector.close();
  });
}

Clips clip_in_perspective(FrameContext& context, const Space& space, const Clip& clip, const Clips& clips) {
  const PixelSpace surface({}, space.shift);
  const Pen pen(context, surface, clips);
  const auto by_box = [&](const BoxClip& box) {
    sdk::OutlineBuffer& outline = context.scratch.box_outline;
    outline.clear();
    outline.box(Anchor{box.box.rect.origin()}(box.box.fitted()));
    const Figure figure = projected_path(pen, space, outline.view(), box.box.rect.origin());
    if (!box.outside) return pen.clipped(figure).clips();
    return sdk::is_empty(figure.bounds) ? clips : pen.clipped(figure.inverted()).clips();
  };
  return std::visit(
      Overloaded{by_box,
                 [&](const PathClip& path) {
                   const Figure figure =
                       projected_path(pen, space, path.path.data().outline(), path.path.data().origin);
                   if (sdk::is_empty(figure.bounds)) return nothing;
                   if (path.rule == FillRule::even_odd)
                     context.frame.paths.back().fill_rule = SMALTI_FILL_EVEN_ODD;
                   return pen.clipped(figure).clips();
                 },
                 // A paint has only an affine transform, so the mask takes the one that holds at its centre.
                 [&](const MaskClip& mask) {
                   if (space.plane.w(mask.rect.center()) <= 0) return nothing;
                   const PixelSpace tangent(space.plane.tangent_at(mask.rect.center()), space.shift);
                   return clip_by(Pen(context, tangent, by_box({{mask.rect}})), mask);
                 }},
      clip);
}

}  // namespace

Clips resolve_clip(FrameContext& context, const Space& space, const Clip& clip, const Clips& clips) {
  switch (space.kind) {
    case Space::Kind::affine:
      return std::visit([&](const auto& kind) { return clip_by(Pen(context, space.pixels, clips), kind); },
                        clip);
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
