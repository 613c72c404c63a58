#pragma once

#include <smalti/box_image.hpp>
#include <smalti/paint.hpp>
#include <smalti/picture.hpp>

#include <optional>

namespace smalti::detail {

/// None if there is nothing to see.
std::optional<Paint> image_paint(const BoxImage& image, const Tiling& tiling, ImageRendering rendering);

/// A layer that is sized and placed in `area`, and that will be painted over `painted`.
std::optional<Paint> layer_paint(const ImageLayer& layer, const Rect& area, const Rect& painted,
                                 ImageRendering rendering);

/// The picture, fitted into this content edge.
std::optional<BoxFill> picture_fill(const Picture& picture, RoundedRect edge, ImageRendering rendering);

}  // namespace smalti::detail
