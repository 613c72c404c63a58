#include "coverage/shapes.hpp"

namespace smalti::cpu {
namespace {

/// A crisp box with larger corners than this is drawn as a path.
constexpr std::int64_t most_crisp_pixels = 320 * 320;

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
  // A blur much finer than the mask's pixels is lost to rounding, where their exact coverage is not.
  constexpr float least_sigma = 0.125F;
  shape.sigma = shape.sigma * factor < least_sigma ? 0 : shape.sigma * factor;
  return shape;
}

/// The scale at which a shadow's mask is made. A wide blur has no fine detail to lose.
float shadow_resolution(const BoxShape& shape, const SqueezedShape& squeezed) {
  constexpr float widest_sigma = 48, longest_side = 2048;
  // A mask's size is held to the range of pixels, which the corners themselves can exceed.
  const auto& radii = shape.box.radii;
  const smalti_point corners = (radii[0] + radii[1] + radii[2] + radii[3]) * 0.5F;
  const float side =
      std::max({static_cast<float>(std::max(squeezed.across.mask_size(), squeezed.down.mask_size())),
                corners.x, corners.y});
  return std::min({1.0F, widest_sigma / shape.sigma, longest_side / side});
}

}  // namespace

const CornerMask& Shapes::mask_for(const SqueezedShape& squeezed) {
  return cache_.get(hash_of(squeezed.shape), [&] { return CornerMask(squeezed, rasterizer_); });
}

void Shapes::cover(const PlacedOutline& shape, const Rect& area, const Sheet<Level>& scratch,
                   std::vector<Patch>& patches) {
  patches.clear();
  const Rect touched = rasterizer_.rasterize(shape, area, scratch);
  add_surround(area, touched, patches);
  if (!sdk::is_empty(touched)) patches.push_back({touched, {scratch.rows(touched)}});
}

void Shapes::cover_box(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                       const Sheet<Level>& scratch, std::vector<Patch>& patches) {
  static constexpr smalti_box no_hole{};
  const smalti_box* boxes = frame.boxes + figure.shape;
  const BoxShape shape{*boxes, *(figure.shape_kind == SMALTI_SHAPE_RING ? boxes + 1 : &no_hole), 0};
  if (figure.transform == SMALTI_NONE && (figure.flags & SMALTI_FIGURE_ALIASED) == 0) {
    const SqueezedShape squeezed(shape);
    if (squeezed.mask_pixels() <= most_crisp_pixels)
      return add_stretched(mask_for(squeezed), squeezed, figure.origin, area, patches);
  }
  outline_.clear();
  outline_.box(shape.box);
  if (shape.has_hole()) outline_.box(shape.hole, false);
  PlacedOutline outline = placed(frame, figure, outline_.view());
  outline.tolerance /= 4;
  cover(outline, area, scratch, patches);
}

void Shapes::cover_shadow(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                          const Sheet<Level>& scratch, std::vector<Patch>& patches) {
  const BoxShape shape{.box = frame.shadows[figure.shape].box, .sigma = frame.shadows[figure.shape].sigma};
  const SqueezedShape whole(shape);
  const float resolution = shadow_resolution(shape, whole);
  if (resolution == 1 && figure.transform == SMALTI_NONE)
    return add_stretched(mask_for(whole), whole, figure.origin, area, patches);

  const SqueezedShape reduced(scaled(shape, resolution));
  const smalti_affine to_shape = sdk::scaled_inverse(sdk::transform_of(frame, figure), resolution);
  sample_stretched(mask_for(reduced), reduced, to_shape, sdk::moved(area, -figure.origin.x, -figure.origin.y),
                   scratch.rows(area));
  patches.push_back({area, {scratch.rows(area)}});
}

void Shapes::cover(const smalti_frame& frame, const smalti_figure& figure, const Rect& area,
                   const Sheet<Level>& scratch, std::vector<Patch>& patches) {
  patches.clear();
  switch (figure.shape_kind) {
    case SMALTI_SHAPE_BOX:
    case SMALTI_SHAPE_RING: cover_box(frame, figure, area, scratch, patches); break;
    case SMALTI_SHAPE_SHADOW: cover_shadow(frame, figure, area, scratch, patches); break;
    case SMALTI_SHAPE_PATH: {
      const smalti_path& path = frame.paths[figure.shape];
      PlacedOutline outline = placed(frame, figure, path.outline);
      if (path.fill_rule == SMALTI_FILL_EVEN_ODD) outline.winding = Winding::even_odd;
      cover(outline, area, scratch, patches);
      break;
    }
    default: patches.push_back({area, {}});
  }
  if ((figure.flags & SMALTI_FIGURE_INVERTED) == 0) return;
  for (auto& [rect, coverage] : patches) {
    if (coverage.mask.data == nullptr) {
      coverage.level = static_cast<Level>(255 - coverage.level);
    } else {
      kernels_.combine_masks(scratch.rows(rect), rect, {}, coverage, MaskOperation::subtract);
      coverage.mask = scratch.rows(rect);
    }
  }
}

}  // namespace smalti::cpu
