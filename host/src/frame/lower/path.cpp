// The primitives whose geometry the frame points to instead of copying: paths and glyph runs.
#include "base/hash.hpp"
#include "display/path_data.hpp"
#include "frame/color.hpp"
#include "frame/lower/lower.hpp"
#include "frame/lower/paint.hpp"
#include "scene/bounds.hpp"
#include "text/glyph_run_data.hpp"
#include "text/styled_glyphs.hpp"

namespace smalti::detail {
namespace {

/// From the points that a path stores to scaled units.
Affine path_to_scaled(const PixelSpace& space, const Path& path, const PathPlacement& placement) {
  const Size scale = space.scaled(placement.scale),
             offset = space.scaled(Size{placement.offset.x, placement.offset.y});
  return Affine::translation(space.snapped(placement.origin) + Point{offset.width, offset.height}) *
         Affine::scaling(scale.width, scale.height) * Affine::translation(path.data().origin);
}

/// `outset` is how far the shape extends beyond the path's points.
Figure start_path(const ItemEmitter& emitter, const Path& path, const Affine& to_scaled, double outset) {
  const Rect own = path.bounds().moved(-path.data().origin);
  Figure figure = emitter.start(to_scaled.apply(own.outset(outset)), {to_scaled.e, to_scaled.f},
                                {to_scaled.a, to_scaled.d});
  figure.abi.shape_kind = SMALTI_SHAPE_PATH;
  return figure;
}

/// The run, with a glyph source that applies the options and gives colour glyphs the text's colour.
smalti_glyph_run styled_run(Frame& frame, const Glyphs& glyphs, TextRendering rendering, Size scale) {
  smalti_glyph_run run = glyphs.run.data().shape;
  GlyphStyle style{rendering};
  if (run.source->has_color != 0) style = {{rendering.hinting}, premultiplied(glyphs.color.with_alpha(1))};
  if (style.is_plain()) return run;
  std::shared_ptr<const StyledGlyphs> styled = glyphs.run.font().instance().styled_glyphs(style);
  run.source = &styled->source();
  run.key = hash_values(run.key, run.source->key);
  frame.held.push_back(std::move(styled));
  if (rendering == TextRendering{}) return run;
  const auto x = static_cast<float>(1 / std::abs(scale.width)),
             y = static_cast<float>(1 / std::abs(scale.height));
  run.reach = {run.reach.left - x, run.reach.top - y, run.reach.right + x, run.reach.bottom + y};
  return run;
}

}  // namespace

Figure path_figure(const ItemEmitter& emitter, const Path& path, FillRule rule,
                   const PathPlacement& placement) {
  Figure figure = start_path(emitter, path, path_to_scaled(emitter.space(), path, placement), 0);
  const smalti_fill_rule fill_rule = rule == FillRule::nonzero ? SMALTI_FILL_NONZERO : SMALTI_FILL_EVEN_ODD;
  figure.abi.shape =
      append(emitter.context().frame.paths, {path.data().outline(), path.data().key, fill_rule});
  return figure;
}

void lower(const ItemEmitter& emitter, const PathFill& fill) {
  draw_painted(emitter, path_figure(emitter, fill.path, fill.rule, fill.placement), fill.paint);
}

void lower(const ItemEmitter& emitter, const PathStroke& stroke) {
  const Affine to_scaled = path_to_scaled(emitter.space(), stroke.path, stroke.placement);
  if (stroke.style.width <= 0 || to_scaled.determinant() == 0) return;
  Figure figure = start_path(emitter, stroke.path, to_scaled, stroke_outset(stroke.style));
  if (!sdk::overlap(figure.bounds, emitter.clips().scissor)) return;

  StrokeJob job{stroke.path.data().outline(), stroke.path.data().key, &stroke.style, to_scaled.axis_scales()};
  if (!stroke.style.dashes.empty() && !sdk::encloses(emitter.clips().scissor, figure.bounds)) {
    job.window = to_scaled.inverse().apply(emitter.visible());
  }
  figure.abi.shape = emitter.context().strokes.add(emitter.context().frame, job);
  draw_painted(emitter, figure, stroke.paint);
}

void lower(const ItemEmitter& emitter, const Glyphs& glyphs, TextRendering rendering) {
  const PixelSpace& space = emitter.space();
  Point origin = space.scaled(glyphs.origin);
  origin.y = space.snap(origin.y);  // Text has subpixel positions across, and whole pixels down.
  if (!space.is_translation()) rendering = {};
  // Rounding a glyph's position, and anti-aliasing it, can each spill into the next pixel. So can hinting and
  // the LCD filter.
  const Rect ink = Affine::scaling(space.scale().width, space.scale().height).apply(glyphs.run.ink_bounds());
  Figure figure =
      emitter.start(ink.moved(origin).outset(rendering == TextRendering{} ? 1 : 2), origin, space.scale());
  figure.abi.shape_kind = SMALTI_SHAPE_GLYPHS;
  Frame& frame = emitter.context().frame;
  figure.abi.shape = append(frame.glyph_runs, styled_run(frame, glyphs, rendering, space.scale()));
  emitter.draw(figure, glyphs.color);
}

void lower(const ItemEmitter& emitter, const KeyedGlyphs& glyphs, TextRendering rendering) {
  const SizedFont& font = *emitter.context().snapshot.font_instances.find(glyphs.font);
  const auto resolved = std::make_shared<const Glyphs>(
      Glyphs{glyphs.origin, GlyphRun(font.font, font.size, glyphs.glyphs), glyphs.color});
  emitter.context().frame.held.push_back(resolved);
  lower(emitter.clipped(emitter.area({emitter.space().snapped(glyphs.rect)})), *resolved, rendering);
}

}  // namespace smalti::detail
