// Colours, gradients and images.
#include <smalti/sdk/outline.hpp>

#include "drawing.hpp"

namespace svg {
namespace {

/// From premultiplied channels, on any scale.
std::string rgb(float r, float g, float b, float alpha) {
  const auto level = [alpha](float channel) { return alpha > 0 ? std::lround(channel / alpha * 255) : 0; };
  return text("rgb(", level(r), ',', level(g), ',', level(b), ')');
}

/// SVG interpolates straight (unpremultiplied) colour, so a segment whose alpha changes is subdivided.
std::string stops_of(const smalti_frame& frame, const smalti_gradient& gradient) {
  std::string markup;
  for (uint32_t i = 1; i < gradient.stops.count; ++i) {
    const smalti_gradient_stop &from = frame.stops[gradient.stops.first + i - 1], &to = (&from)[1];
    const int steps = from.a == to.a ? 1 : 8;
    for (int step = 0; step <= steps; ++step) {
      const float along = static_cast<float>(step) / static_cast<float>(steps);
      const float inside = std::clamp(along, 0.001F, 0.999F);  // A transparent end has no colour of its own.
      markup += text("<stop offset='", std::lerp(from.offset, to.offset, along), "' stop-color='",
                     rgb(std::lerp(from.r, to.r, inside), std::lerp(from.g, to.g, inside),
                         std::lerp(from.b, to.b, inside), std::lerp(from.a, to.a, inside)),
                     "' stop-opacity='", std::lerp(from.a, to.a, along), "'/>");
    }
  }
  return markup;
}

/// Returns its id, or nothing if SVG has no such gradient.
std::string define_gradient(Drawing& drawing, const smalti_gradient& gradient, const std::string& from_tile) {
  // Where the first and the last stop lie.
  float start = -gradient.bias / gradient.scale;
  const float length = 1 / gradient.scale;
  const smalti_point v = gradient.vector;
  const auto define = [&](const char* tag, const std::string& geometry, const std::string& transform) {
    return drawing.define(tag, text(geometry, " gradientUnits='userSpaceOnUse' gradientTransform='",
                                    transform, "'", gradient.repeats != 0 ? " spreadMethod='repeat'>" : ">",
                                    stops_of(drawing.frame, gradient), "</", tag, ">"));
  };
  if (gradient.kind == SMALTI_GRADIENT_LINEAR && std::isfinite(length / smalti::sdk::dot(v, v))) {
    const smalti_point unit = v * (1 / smalti::sdk::dot(v, v));
    const smalti_point from = gradient.origin + unit * start, to = from + unit * length;
    return define("linearGradient",
                  text(" x1='", from.x, "' y1='", from.y, "' x2='", to.x, "' y2='", to.y, "'"), from_tile);
  }
  if (gradient.repeats != 0) start -= std::floor(start / length) * length;
  if (gradient.kind == SMALTI_GRADIENT_RADIAL && start >= 0 && std::isfinite(length / v.x / v.y)) {
    const smalti_affine from_circle{1 / v.x, 0, 0, 1 / v.y, gradient.origin.x, gradient.origin.y};
    return define("radialGradient", text(" cx='0' cy='0' fr='", start, "' r='", start + length, "'"),
                  text(from_tile, ' ', from_circle));
  }
  ++drawing.losses[gradient.kind == SMALTI_GRADIENT_CONIC
                       ? "a conic gradient, left out"
                       : "a gradient of no size or a negative radius, left out"];
  return "";
}

std::string tile_to_surface(const smalti_tiling& tiling, const smalti_figure& figure) {
  const auto [a, b, c, d, e, f] = tiling.to_tile;
  const float k = 1 / (a * d - b * c);
  return text("translate(", figure.origin.x, ' ', figure.origin.y, ") ",
              smalti_affine{d * k, -b * k, -c * k, a * k, (c * f - d * e) * k, (b * e - a * f) * k});
}

std::string define_pattern(Drawing& drawing, const smalti_tiling& tiling, const std::string& from_tile,
                           const std::string& tile) {
  const auto [period, size] = std::pair(tiling.period, tiling.size);
  return drawing.define(
      "pattern",
      text(" patternUnits='userSpaceOnUse' width='", period.x > 0 ? period.x : size.x, "' height='",
           period.y > 0 ? period.y : size.y, "' patternTransform='", from_tile, "'>", tile, "</pattern>"));
}

}  // namespace

std::string fill(smalti_color color) {
  return text(" fill='", rgb(color.r, color.g, color.b, color.a), "'",
              color.a == 255 ? "" : text(" fill-opacity='", color.a / 255.0, "'"));
}

std::string painted(Drawing& drawing, const smalti_figure& figure, const std::string& shape) {
  if (figure.paint_kind == SMALTI_PAINT_COLOR) return shape + fill(figure.color) + "/>";

  const bool is_image = figure.paint_kind == SMALTI_PAINT_IMAGE;
  const smalti_tiling& tiling =
      is_image ? drawing.frame.images[figure.paint].tiling : drawing.frame.gradients[figure.paint].tiling;
  const bool tiled = tiling.period.x > 0 || tiling.period.y > 0;
  const std::string from_tile = tile_to_surface(tiling, figure);
  const std::string opacity = figure.color.a == 255 ? "" : text(" opacity='", figure.color.a / 255.0, "'");
  std::string id;
  if (is_image) {
    const smalti_image& image = drawing.frame.images[figure.paint];
    const smalti_bitmap& bitmap = image.bitmap;
    const smalti_pixel_rect place{0, 0, static_cast<int32_t>(bitmap.width),
                                  static_cast<int32_t>(bitmap.height)};
    const std::string use =
        text("<use href='#", define_image(drawing, bitmap.pixels, size_t{4} * bitmap.width, place), "'",
             image.sampling == SMALTI_SAMPLING_NEAREST ? " image-rendering='optimizeSpeed'" : "");
    if (!tiled)
      return drawing.clipped(shape + "/>", text(use, " transform='", from_tile, "'", opacity, "/>"));
    id = define_pattern(drawing, tiling, from_tile, use + "/>");
  } else {
    id = define_gradient(drawing, drawing.frame.gradients[figure.paint], tiled ? "scale(1)" : from_tile);
    if (id.empty()) return "";
    if (tiled)
      id = define_pattern(
          drawing, tiling, from_tile,
          text("<rect width='", tiling.size.x, "' height='", tiling.size.y, "' fill='url(#", id, ")'/>"));
  }
  return text(shape, " fill='url(#", id, ")'", opacity, "/>");
}

}  // namespace svg
