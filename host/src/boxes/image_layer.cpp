#include "boxes/image_layer.hpp"

#include <cmath>

#include "boxes/gradient.hpp"
#include "boxes/object_size.hpp"

namespace smalti::detail {
namespace {

using Repeat = ImageLayer::Repeat;

/// Before `round` adjusts it. A gradient has no size or shape of its own.
Size tile_size(const ImageLayer& layer, Size area) {
  const auto* image = std::get_if<ImageRef>(&layer.image);
  const auto& [fit, width, height] = layer.size;
  const NaturalSize natural = image ? image->natural_size() : NaturalSize{};
  if (fit != ImageLayer::Fit::as_sized) return constrained_size(natural, area, fit == ImageLayer::Fit::cover);
  return concrete_object_size(natural, width ? std::optional(width->of(area.width)) : std::nullopt,
                              height ? std::optional(height->of(area.height)) : std::nullopt, area);
}

Size rounded_to_fit(const ImageLayer& layer, Size tile, Size area) {
  const auto fitted = [](Repeat repeat, double length, double area) {
    return repeat == Repeat::round ? area / std::max(1.0, std::round(area / length)) : length;
  };
  Size size{fitted(layer.repeat_x, tile.width, area.width), fitted(layer.repeat_y, tile.height, area.height)};
  if (layer.size.fit != ImageLayer::Fit::as_sized) return size;
  if (layer.repeat_y != Repeat::round && !layer.size.height) size.height *= size.width / tile.width;
  if (layer.repeat_x != Repeat::round && !layer.size.width) size.width *= size.height / tile.height;
  return size;
}

struct AxisTiling {
  double offset = 0, gap = 0;
  bool repeats = false;
};

AxisTiling tile_axis(Repeat repeat, const Length& position, double length, double area) {
  if (const double count = std::floor(area / length); repeat == Repeat::space && count > 1) {
    return {0, (area - count * length) / (count - 1), true};
  }
  return {position.of(area - length), 0, repeat == Repeat::repeat || repeat == Repeat::round};
}

Size fitted_size(Picture::Fit fit, const NaturalSize& natural, Size area) {
  if (fit == Picture::Fit::fill) return area;
  const Size own = concrete_object_size(natural, {}, {}, area);
  const bool fits = own.width <= area.width && own.height <= area.height;
  if (fit == Picture::Fit::none || (fit == Picture::Fit::scale_down && fits)) return own;
  return constrained_size(natural, area, fit == Picture::Fit::cover);
}

}  // namespace

std::optional<Paint> image_paint(const BoxImage& image, const Tiling& tiling, ImageRendering rendering) {
  if (tiling.tile.empty()) return std::nullopt;
  if (const auto* picture = std::get_if<ImageRef>(&image))
    return Paint(ImagePattern{picture->in_viewport(tiling.tile.size()), rendering}, tiling);
  if (const auto* gradient = std::get_if<BoxGradient>(&image)) {
    return Paint(resolve_gradient(*gradient, tiling.tile.size()), tiling);
  }
  return std::nullopt;
}

std::optional<Paint> layer_paint(const ImageLayer& layer, const Rect& area, const Rect& painted,
                                 ImageRendering rendering) {
  Size size = tile_size(layer, area.size());
  if (!size.empty()) size = rounded_to_fit(layer, size, area.size());
  if (size.empty()) return std::nullopt;
  const AxisTiling x = tile_axis(layer.repeat_x, layer.position.x, size.width, area.width);
  const AxisTiling y = tile_axis(layer.repeat_y, layer.position.y, size.height, area.height);
  const Rect tile{area.x + x.offset, area.y + y.offset, size.width, size.height};
  // A tile that covers all that is painted is not repeated, so that its far edge cannot bleed in.
  constexpr double slack = 1e-6;
  return image_paint(
      layer.image,
      {.tile = tile,
       .repeat_x = x.repeats && (tile.x > painted.x + slack || tile.right() < painted.right() - slack),
       .repeat_y = y.repeats && (tile.y > painted.y + slack || tile.bottom() < painted.bottom() - slack),
       .spacing = {x.gap, y.gap}},
      rendering);
}

std::optional<BoxFill> picture_fill(const Picture& picture, RoundedRect edge, ImageRendering rendering) {
  if (picture.image.size().width == 0 || picture.image.size().height == 0 || edge.rect.empty())
    return std::nullopt;
  const Size size = fitted_size(picture.fit, picture.image.natural_size(), edge.rect.size());
  const Point corner = edge.rect.origin() +
                       picture.position.of({edge.rect.width - size.width, edge.rect.height - size.height});
  const Rect tile{corner.x, corner.y, size.width, size.height};
  if (edge.radii.square()) edge.rect = intersection(edge.rect, tile);
  std::optional<Paint> paint = image_paint(picture.image, {tile}, rendering);
  return paint ? std::optional(BoxFill{edge, std::move(*paint)}) : std::nullopt;
}

}  // namespace smalti::detail
