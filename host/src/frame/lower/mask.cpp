// A mask becomes a group of joined clips, one for each layer, which a backend evaluates at every device
// pixel. Whatever an operator does to an empty layer is worked out here, so a frame carries an operator only
// where it has two operands, and the group's bounds are as tight as the operators allow.
#include "frame/lower/mask.hpp"

#include "frame/lower/paint.hpp"
#include "frame/projected_outline.hpp"

namespace smalti::detail {
namespace {

bool covers(const Rect& outer, const Rect& inner) {
  return encloses(outer.outset(snap_slack), inner);
}

/// Where a layer has paint. `rect` is the mask's, in scaled units.
Figure layer_shape(const ItemEmitter& emitter, const MaskLayer& layer, const Rect& rect) {
  const RoundedRect clip = layer.clip ? emitter.space().snapped(*layer.clip) : RoundedRect{rect};
  const Rect part = painted_part(emitter.space(), layer.paint, clip.rect);
  if (part.empty()) return {.bounds = {}};
  if (clip.radii.is_zero()) {
    Figure figure = emitter.box({part});
    // The mask's own edge is anti-aliased once, after compositing. If each layer's were, xor would leave a
    // fringe.
    if (covers(part, rect)) {
      figure.abi.shape_kind = SMALTI_SHAPE_ALL;
      figure.abi.transform = SMALTI_NONE;
    }
    return figure;
  }
  if (covers(part, clip.rect)) return emitter.box(clip);
  sdk::OutlineBuffer& outline = emitter.context().scratch.box_outline;
  outline.clear();
  outline.box(Anchor{part.origin()}(clip));
  return projected_outline(emitter, outline.view(), Homography::from(Affine::translation(part.origin())),
                           part);
}

/// What an operator keeps where only one of its operands is non-zero.
struct Operator {
  smalti_figure_flags flags = SMALTI_FIGURE_SOURCE_OVER;
  bool keeps_source = true, keeps_destination = true;
};

Operator operator_of(MaskComposite composite) {
  switch (composite) {
    case MaskComposite::subtract: return {SMALTI_FIGURE_SOURCE_OUT, true, false};
    case MaskComposite::intersect: return {SMALTI_FIGURE_SOURCE_IN, false, false};
    case MaskComposite::exclude: return {SMALTI_FIGURE_XOR};
    case MaskComposite::destination_out: return {SMALTI_FIGURE_DESTINATION_OUT, false, true};
    case MaskComposite::plus_lighter: return {SMALTI_FIGURE_PLUS};
    default: return {};
  }
}

class MaskGroup {
 public:
  MaskGroup(const ItemEmitter& emitter, const Rect& rect) : emitter_(emitter), rect_(rect) {}

  void add(const MaskLayer& layer) {
    if (layer.composite == MaskComposite::clear || layer.composite == MaskComposite::source) bounds_ = {};
    if (layer.composite == MaskComposite::clear || layer.composite == MaskComposite::destination) return;
    const Operator op = operator_of(layer.composite);
    const bool has_destination = !sdk::is_empty(bounds_);
    if (!has_destination && !op.keeps_source) return;

    Figure figure = layer_shape(emitter_, layer, rect_);
    if (sdk::is_empty(figure.bounds) || !set_paint(emitter_, figure, layer.paint) ||
        figure.abi.color.a == 0) {
      if (!op.keeps_destination) bounds_ = {};
      return;
    }
    const smalti_pixel_rect source = std::exchange(figure.bounds, everywhere);
    if (op.keeps_source) {
      bounds_ = op.keeps_destination ? sdk::unite(bounds_, source) : source;
    } else if (!op.keeps_destination) {
      bounds_ = sdk::intersect(bounds_, source);
    }
    figure.abi.flags |= SMALTI_FIGURE_JOINS_NEXT;
    if (has_destination) figure.abi.flags |= op.flags;
    if (layer.mode == MaskMode::luminance) figure.abi.flags |= SMALTI_FIGURE_LUMINANCE;
    clips_ = emitter_.context().items.narrowed(has_destination ? clips_ : emitter_.clips(), figure);
  }

  Clips finish() {
    if (sdk::is_empty(bounds_)) return {.scissor = {}};
    emitter_.context().frame.clips.back().flags ^= SMALTI_FIGURE_JOINS_NEXT;
    clips_.scissor = sdk::intersect(clips_.scissor, bounds_);
    return emitter_.context().items.narrowed(clips_, emitter_.area({rect_}));
  }

 private:
  const ItemEmitter& emitter_;
  Rect rect_;
  /// The emitter's and then the group's, of which even the last joins the next until `finish`.
  Clips clips_;
  /// The group is 0 outside these pixels.
  smalti_pixel_rect bounds_{};
};

}  // namespace

Clips mask_clips(const ItemEmitter& emitter, const MaskClip& mask) {
  MaskGroup group(emitter, emitter.space().snapped(mask.rect));
  for (const Paint& paint : mask.paints) group.add({paint});
  for (const MaskLayer& layer : mask.layers) group.add(layer);
  return group.finish();
}

}  // namespace smalti::detail
