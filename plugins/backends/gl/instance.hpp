// The item shader's per-instance data. The numbers here are repeated in shaders/common.glsl.
#pragma once

#include "context/gl.hpp"

namespace smalti::gl {

enum class Shape : std::uint8_t { all, box, ring, shadow, nonzero_mask, even_odd_mask };

enum class Paint : std::uint8_t {
  color,
  /// A sprite, texel for pixel. The figure's `paint` is its address and its `shape` is its width.
  sprite,
  gradient,
  image,
  /// A layer in the next depth's layer atlas, or an offscreen surface, both texel for pixel.
  layer_atlas,
  offscreen,
  /// An offscreen surface, sampled through a projective transform.
  projected
};

/// The costly parts of the item shader.
enum Feature : unsigned { shadows = 1, gradients = 2, sampling = 4, clipping = 8, blending = 16 };

/// The smallest variant of the item shader that has these features. There are few, because each can stall a
/// frame while it compiles.
constexpr unsigned variant_with(unsigned features) {
  constexpr unsigned paints = gradients | sampling, unblended = shadows | paints | clipping;
  for (const unsigned variant : {0U, paints, unsigned{clipping}, shadows | paints, unblended}) {
    if ((features & ~variant) == 0) return variant;
  }
  return unblended | blending;
}

/// A frame's figure, with its shape and paint as addresses of records.
struct Figure {
  /// In the surface's pixels.
  Offset origin{};
  Shape shape_kind = Shape::all;
  Paint paint_kind = Paint::color;
  /// The frame's smalti_figure_flags.
  std::uint8_t flags = 0;
  /// A smalti_blend_mode. Any but normal reads the copy of the destination.
  std::uint8_t blend_mode = 0;
  smalti_color color{};
  std::int32_t shape = 0, paint = 0;

  unsigned features() const {
    const bool samples = paint_kind == Paint::image || paint_kind == Paint::projected;
    return (shape_kind == Shape::shadow ? shadows : 0U) | (paint_kind == Paint::gradient ? gradients : 0U) |
           (samples ? sampling : 0U) | (blend_mode != 0 ? blending : 0U);
  }
};

/// An item's clips, as records: their number, and then two texels for each figure.
struct Clips {
  std::int32_t address = -1;
  unsigned features = 0;
};

struct Instance {
  Rect quad;
  Figure figure;
  std::int32_t clips;
  /// The z order: larger is nearer.
  std::int32_t order;
};
static_assert(sizeof(Instance) == 3 * 16);

}  // namespace smalti::gl
