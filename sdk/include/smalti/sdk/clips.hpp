// Reading a frame's clips.
#pragma once

#include <smalti/sdk/frame.h>

namespace smalti::sdk {

constexpr bool joins_next(const smalti_figure& clip) {
  return (clip.flags & SMALTI_FIGURE_JOINS_NEXT) != 0;
}

/// Whether only a backend with SMALTI_FEATURE_MASK_COMPOSITING can apply it.
constexpr bool needs_mask_compositing(const smalti_figure& clip) {
  return (clip.flags & (SMALTI_FIGURE_LUMINANCE | SMALTI_FIGURE_OPERATOR_BITS)) != 0;
}

/// Whether the clip lets everything through wherever its shape has full coverage.
constexpr bool is_opaque_shape(const smalti_figure& clip) {
  return clip.paint_kind == SMALTI_PAINT_COLOR && clip.color.a == 255 && !joins_next(clip) &&
         !needs_mask_compositing(clip);
}

/// Every operator is min(source * s + destination * d + both * s * d, 1).
struct MaskOperator {
  float source, destination, both;
};

constexpr MaskOperator mask_operator(smalti_figure_flags flags) {
  switch (flags & SMALTI_FIGURE_OPERATOR_BITS) {
    case SMALTI_FIGURE_SOURCE_OUT: return {1, 0, -1};
    case SMALTI_FIGURE_SOURCE_IN: return {0, 0, 1};
    case SMALTI_FIGURE_XOR: return {1, 1, -2};
    case SMALTI_FIGURE_DESTINATION_OUT: return {0, 1, -1};
    case SMALTI_FIGURE_PLUS: return {1, 1, 0};
    default: return {1, 1, -1};
  }
}

}  // namespace smalti::sdk
