#pragma once

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>

namespace smalti {

/// The window on a document.
struct Viewport {
  /// In logical pixels. A frame is `size` times `scale`, rounded.
  Size size;
  /// Device pixels to a logical one.
  double scale = 1;
  /// What everything is painted over.
  Color background = white;
};

}  // namespace smalti
