// Lowers filters to the four kinds that a backend knows, and maps rectangles through them.
#pragma once

#include <smalti/effects.hpp>

#include <span>

#include "base/affine.hpp"
#include "frame/frame.hpp"

namespace smalti::detail {

/// Adds those that change something to the frame. `to_pixels` is the transform of the space they are in.
smalti_range add_filters(Frame& frame, std::span<const Filter> filters, const Affine& to_pixels);

inline bool spreads_pixels(const smalti_filter& filter) {
  return filter.kind == SMALTI_FILTER_BLUR || filter.kind == SMALTI_FILTER_DROP_SHADOW;
}

/// The pixels to which the filters carry content.
smalti_pixel_rect filter_output(std::span<const smalti_filter> filters, smalti_pixel_rect content);
/// The pixels from which they can carry content into `wanted`.
smalti_pixel_rect filter_input(std::span<const smalti_filter> filters, smalti_pixel_rect wanted);
/// The pixels on which their work has to be done for `wanted` to come out right, besides the content's.
smalti_pixel_rect filter_workspace(std::span<const smalti_filter> filters, smalti_pixel_rect wanted);

}  // namespace smalti::detail
