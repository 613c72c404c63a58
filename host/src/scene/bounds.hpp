// The ink bounds of primitives, clips and filters, in their own space.
#pragma once

#include <smalti/primitives.hpp>

#include <span>

namespace smalti::detail {

/// A Gaussian is truncated at this many sigmas.
inline constexpr double gaussian_extent = 3;

/// Holds all that the primitive paints, but for the pixel by which snapping can move an edge.
Rect bounds_of(const Primitive& primitive);
/// Holds all that the clip lets through.
Rect bounds_of(const Clip& clip);
/// How far the filters can spread colour.
double filter_outset(std::span<const Filter> filters);
/// The greatest distance of a stroke's ink from its path.
double stroke_outset(const StrokeStyle& style);

/// The box that a shadow is cast by, or for an inset shadow the hole in it: moved and spread.
RoundedRect shadow_shape(const BoxShadow& shadow);

}  // namespace smalti::detail
