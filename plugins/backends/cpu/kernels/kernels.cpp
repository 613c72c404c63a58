// Highway includes this file again for each instruction set.
#include "kernels/kernels.hpp"

#include <smalti/sdk/clips.hpp>

#include <cstring>
#include <limits>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/kernels.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace smalti::cpu::HWY_NAMESPACE {
namespace {

#include "kernels/vectors-inl.hpp"

#include "kernels/composite-inl.hpp"

#include "kernels/blur-inl.hpp"
#include "kernels/color-inl.hpp"
#include "kernels/raster-inl.hpp"
#include "kernels/shade-inl.hpp"

#include "kernels/gradient-inl.hpp"

const Kernels* kernels() {
  static const Kernels table{.name = hwy::TargetName(HWY_TARGET),
                             .fill = fill,
                             .blend_color = blend_color,
                             .blend_color_masked = blend_color_masked,
                             .copy = copy,
                             .blend_pixels = blend_pixels,
                             .blend_by_mode = blend_by_mode,
                             .lerp_by_coverage = lerp_by_coverage,
                             .modulate = modulate,
                             .source_in = source_in,
                             .apply_matrix = apply_matrix,
                             .store = store,
                             .combine_masks = combine_masks,
                             .extract_alpha = extract_alpha,
                             .composite_mask = composite_mask,
                             .quantize_points = quantize_points,
                             .accumulate_lines = accumulate_lines,
                             .resolve_cells = resolve_cells,
                             .shade_gradient = shade_gradient,
                             .blend_gradient = blend_gradient,
                             .shade_image = shade_image,
                             .box_blur = box_blur,
                             .convolve = convolve,
                             .transpose = transpose};
  return &table;
}

}  // namespace
}  // namespace smalti::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace smalti::cpu {

HWY_EXPORT(kernels);

std::vector<const Kernels*> supported_kernels() {
  std::vector<const Kernels*> supported;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    // A choice of our own, because Highway's is global, and the app may be using it too.
    hwy::ChosenTarget chosen;
    chosen.Update(target);
    supported.push_back(HWY_DISPATCH_TABLE(kernels)[chosen.GetIndex()]());
  }
  return supported;
}

}  // namespace smalti::cpu
#endif
