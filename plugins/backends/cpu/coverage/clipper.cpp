#include "coverage/clipper.hpp"

#include <smalti/sdk/clips.hpp>

namespace smalti::cpu {

void Clipper::paint_layer(const smalti_frame& frame, const smalti_figure& figure, const Rect& area) {
  shapes_.rasterize(frame, figure, area, clip_mask_, clip_patches_);
  for (const Patch& patch : clip_patches_) {
    if (!patch.coverage.none()) blitter_.paint({mask_pixels_}, patch, frame, figure);
  }
}

void Clipper::rasterize_paints(const smalti_frame& frame, std::span<const smalti_figure> paints,
                               const Rect& area) {
  mask_pixels_.reset(area);
  joined_mask_.reset(area);
  kernels_.fill(mask_pixels_.rows(), area, 0);
  // Until a layer needs more, the blitter's own source-over joins them.
  for (; !paints.empty() && !sdk::needs_mask_compositing(paints[0]); paints = paints.subspan(1))
    paint_layer(frame, paints[0], area);
  kernels_.extract_alpha(joined_mask_.rows(), area, mask_pixels_.rows());
  for (const smalti_figure& figure : paints) {
    kernels_.fill(mask_pixels_.rows(), area, 0);
    paint_layer(frame, figure, area);
    kernels_.composite_mask(joined_mask_.rows(), area, mask_pixels_.rows(), figure.flags);
  }
  clip_patches_.assign(1, {area, {joined_mask_.rows()}});
}

Patch Clipper::product(const Patch& own, const Patch& clip, const Pixmap<Coverage>& scratch) const {
  const Rect& rect = clip.rect;
  const CoverageView a = own.cropped(rect).coverage, b = clip.coverage;
  if (b.full()) return {rect, a};
  if (b.none()) return clip;
  if (a.mask.data == nullptr && b.mask.data == nullptr)
    return {rect, CoverageView::uniform(multiply(a.constant, b.constant))};
  kernels_.combine_masks(scratch.rows(rect), rect, a, b, MaskOperation::multiply);
  return {rect, {scratch.rows(rect)}};
}

void Clipper::clip(const smalti_frame& frame, smalti_range clips, const Pixmap<Coverage>& scratch,
                   std::vector<Patch>& patches) {
  if (clips.count == 0) return;
  clip_mask_.reset(scratch.area());
  for (std::span rest(frame.clips + clips.first, clips.count); !rest.empty();) {
    std::size_t joined = 1;
    while (joined < rest.size() && sdk::joins_next(rest[joined - 1])) ++joined;
    Rect covered{};
    for (const Patch& patch : patches) {
      if (!patch.coverage.none()) covered = sdk::unite(covered, patch.rect);
    }
    if (sdk::is_empty(covered)) return;
    if (sdk::is_opaque_shape(rest[0])) {
      shapes_.rasterize(frame, rest[0], covered, clip_mask_, clip_patches_);
    } else {
      rasterize_paints(frame, rest.first(joined), covered);
    }

    result_.clear();
    for (const Patch& patch : patches) {
      if (patch.coverage.none()) {
        result_.push_back(patch);
        continue;
      }
      for (const Patch& clip : clip_patches_) {
        const Rect shared = sdk::intersect(patch.rect, clip.rect);
        if (!sdk::is_empty(shared)) result_.push_back(product(patch, clip.cropped(shared), scratch));
      }
    }
    patches.swap(result_);
    rest = rest.subspan(joined);
  }
}

}  // namespace smalti::cpu
