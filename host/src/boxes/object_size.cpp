#include "boxes/object_size.hpp"

namespace smalti::detail {
namespace {

/// A size of the natural ratio. The dimensions are used where they exist, because whole ones divide exactly.
std::optional<Size> natural_shape(const NaturalSize& natural) {
  if (!natural.ratio) return std::nullopt;
  return natural.width && natural.height ? Size{*natural.width, *natural.height} : Size{*natural.ratio, 1};
}

}  // namespace

Size constrained_size(const NaturalSize& natural, Size area, bool cover) {
  const std::optional<Size> shape = natural_shape(natural);
  if (!shape) return area;
  const bool wider = shape->width * area.height > shape->height * area.width;
  if (wider != cover) return {area.width, shape->height * area.width / shape->width};
  return {shape->width * area.height / shape->height, area.height};
}

Size concrete_object_size(const NaturalSize& natural, std::optional<double> width,
                          std::optional<double> height, Size area) {
  if (!width && !height) {
    width = natural.width;
    height = natural.height;
  }
  if (width && height) return {*width, *height};
  const std::optional<Size> shape = natural_shape(natural);
  if (width)
    return {*width, shape ? *width * shape->height / shape->width : natural.height.value_or(area.height)};
  if (height)
    return {shape ? *height * shape->width / shape->height : natural.width.value_or(area.width), *height};
  return constrained_size(natural, area, false);
}

}  // namespace smalti::detail
