#pragma once

#include "batch.hpp"

namespace smalti::gl {

/// A conservative part of `area` in which every clip has full coverage. It may be empty.
Rect unclipped_part(const smalti_frame& frame, smalti_range clips, Rect area);

/// Writes the records that shaders/shapes.glsl and shaders/paints.glsl read. A function returns nullopt if
/// the mask texture has no room for a path.
class FigureEncoder {
 public:
  FigureEncoder(Batch& batch, Atlas& atlas) : batch_(batch), atlas_(atlas) {}

  /// The result is valid only inside `area`. The paint of a layer or a backdrop is left to the caller.
  std::optional<Figure> figure(const smalti_frame& frame, const smalti_figure& figure, const Canvas& canvas,
                               const Rect& area);
  std::optional<Clips> clips(const smalti_frame& frame, smalti_range clips, const Canvas& canvas,
                             const Rect& area);

  /// Gives the figure an outline's shape. `window` is relative to the figure's origin.
  std::optional<Figure> with_outline(Figure figure, const smalti_outline& outline,
                                     const smalti_affine& transform, const Rect& window, float tolerance);
  /// The address of an image paint.
  std::int32_t image(const Sprite& sprite, const smalti_tiling& tiling, smalti_sampling sampling);

 private:
  std::optional<Figure> with_shape(Figure result, const smalti_frame& frame, const smalti_figure& figure,
                                   const Rect& window);
  std::int32_t box(const smalti_box& box);
  std::int32_t shadow(const smalti_shadow& shadow, const smalti_affine& transform);
  std::int32_t tiling(const smalti_tiling& tiling);
  std::int32_t gradient(const smalti_frame& frame, const smalti_gradient& gradient);

  Batch& batch_;
  Atlas& atlas_;
  sdk::OutlineBuffer outline_;
  std::vector<Figure> clips_;
};

/// The flattening tolerances, in pixels.
inline constexpr float path_tolerance = 0.05F, box_tolerance = 0.02F;

}  // namespace smalti::gl
