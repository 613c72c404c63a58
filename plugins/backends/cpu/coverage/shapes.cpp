#include "coverage/shapes.hpp"

namespace smalti::cpu {
namespace {

/// An unblurred box whose nine-patch mask would be larger than this, 100 KiB, is drawn as a path.
constexpr std::int64_t max_mask_pixels = 320 * 320;

PlacedOutline placed(const smalti_frame& frame, const smalti_figure& figure, const smalti_outline& outline) {
  return {.outline = outline,
          .transform = sdk::transform_of(frame, figure),
          .origin = figure.origin,
          .aliased = (figure.flags & SMALTI_FIGURE_ALIASED) != 0};
}

BoxShape scaled(BoxShape shape, float factor) {
  smalti_rect& r = shape.box.rect;
  r = {r.left * factor, r.top * factor, r.right * factor, r.bottom * factor};
  for (smalti_point& radius : shape.box.radii) radius = radius * factor;
  // A blur much finer than the mask's pixels would alias, so exact-area coverage takes its place.
  constexpr float min_sigma = 0.125F;
  shape.sigma = shape.sigma * factor < min_sigma ? 0 : shape.sigma * factor;
  return shape;
}

/// The scale at which a shadow's mask is made. A wide blur has no fine detail, so it is downsampled to a
/// sigma of 48, and any mask to 2048 pixels a side.
float shadow_resolution(const BoxShape& shape, const NinePatchShape& nine_patch) {
  constexpr float max_sigma = 48, max_side = 2048;
  // A mask's size is clamped to the range of pixel coordinates, which the radii themselves can exceed.
  const auto& radii = shape.box.radii;
  const smalti_point corners = (radii[0] + radii[1] + radii[2] + radii[3]) * 0.5F;
  const float side = std::max(
      {static_cast<float>(std::max(nine_patch.horizontal.mask_size(), nine_patch.vertical.mask_size())),
       corners.x, corners.y});
  return std::min({1.0F, max_sigma / shape.sigma, max_side / side});
}

}  // namespace

const NinePatchMask& ShapeRasterizer::mask_for(const NinePatchShape& nine_patch) {
  return cache_.get(hash_of(nine_patch.shape), [&] { return NinePatchMask(nine_patch, rasterizer_); });
}

void ShapeRasterizer::rasterize(const PlacedOutline& shape, const Rect& area, const Pixmap<Coverage>& scratch,
                                std::vector<Patch>& patches) {
  patches.clear();
  const Rect touched = rasterizer_.rasterize(shape, area, scratch);
  add_uncovered(area, touched, patches);
  if (!sdk::is_empty(touched)) patches.push_back({touched, {scratch.rows(touched)}});
}

void ShapeRasterizer::rasterize_box(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                                    const Pixmap<Coverage>& scratch, std::vector<Patch>& patches) {
  static constexpr smalti_box no_hole{};
  const smalti_box* boxes = frame.boxes + figure.shape;
  const BoxShape shape{*boxes, *(figure.shape_kind == SMALTI_SHAPE_RING ? boxes + 1 : &no_hole), 0};
  if (figure.transform == SMALTI_NONE && (figure.flags & SMALTI_FIGURE_ALIASED) == 0) {
    const NinePatchShape nine_patch(shape);
    if (nine_patch.mask_pixels() <= max_mask_pixels)
      return add_stretched(mask_for(nine_patch), nine_patch, figure.origin, area, patches);
  }
  outline_.clear();
  outline_.box(shape.box);
  if (shape.has_hole()) outline_.box(shape.hole, false);
  PlacedOutline outline = placed(frame, figure, outline_.view());
  outline.tolerance /= 4;
  rasterize(outline, area, scratch, patches);
}

void ShapeRasterizer::rasterize_shadow(const smalti_frame& frame, const smalti_figure& figure,
                                       const Rect& area, const Pixmap<Coverage>& scratch,
                                       std::vector<Patch>& patches) {
  const BoxShape shape{.box = frame.shadows[figure.shape].box, .sigma = frame.shadows[figure.shape].sigma};
  const NinePatchShape whole(shape);
  const float resolution = shadow_resolution(shape, whole);
  if (resolution == 1 && figure.transform == SMALTI_NONE)
    return add_stretched(mask_for(whole), whole, figure.origin, area, patches);

  const NinePatchShape downsampled(scaled(shape, resolution));
  const smalti_affine to_shape = sdk::scaled_inverse(sdk::transform_of(frame, figure), resolution);
  sample_stretched(mask_for(downsampled), downsampled, to_shape,
                   sdk::moved(area, -figure.origin.x, -figure.origin.y), scratch.rows(area));
  patches.push_back({area, {scratch.rows(area)}});
}

void ShapeRasterizer::rasterize(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                                const Pixmap<Coverage>& scratch, std::vector<Patch>& patches) {
  deadline_.poll();
  patches.clear();
  switch (figure.shape_kind) {
    case SMALTI_SHAPE_BOX:
    case SMALTI_SHAPE_RING: rasterize_box(frame, figure, area, scratch, patches); break;
    case SMALTI_SHAPE_SHADOW: rasterize_shadow(frame, figure, area, scratch, patches); break;
    case SMALTI_SHAPE_PATH: {
      const smalti_path& path = frame.paths[figure.shape];
      PlacedOutline outline = placed(frame, figure, path.outline);
      if (path.fill_rule == SMALTI_FILL_EVEN_ODD) outline.fill_rule = FillRule::even_odd;
      rasterize(outline, area, scratch, patches);
      break;
    }
    default: patches.push_back({area, {}});
  }
  if ((figure.flags & SMALTI_FIGURE_INVERTED) == 0) return;
  for (auto& [rect, coverage] : patches) {
    if (coverage.mask.data == nullptr) {
      coverage.constant = static_cast<Coverage>(255 - coverage.constant);
    } else {
      kernels_.combine_masks(scratch.rows(rect), rect, {}, coverage, MaskOperation::subtract);
      coverage.mask = scratch.rows(rect);
    }
  }
}

}  // namespace smalti::cpu
