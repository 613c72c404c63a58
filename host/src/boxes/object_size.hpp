// The size of an image in a box, by CSS Images 3, section 4.3.
#pragma once

#include <smalti/image_ref.hpp>

namespace smalti::detail {

/// The contain constraint, or with `cover` the cover constraint. With no natural ratio it is the area.
Size constrained_size(const NaturalSize& natural, Size area, bool cover);

/// The default sizing algorithm. `width` and `height` are the specified size, and `area` is the default
/// object size.
Size concrete_object_size(const NaturalSize& natural, std::optional<double> width,
                          std::optional<double> height, Size area);

}  // namespace smalti::detail
