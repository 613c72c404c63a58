#pragma once

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>

namespace smalti {

/// The visible area of a document.
struct Viewport {
  /// In logical pixels. The frame's size is round(size × scale).
  Size size;
  /// Device pixels per logical pixel.
  double scale = 1;
  /// The clear colour.
  Color background = white;
};

}  // namespace smalti
