#include "frame/filters.hpp"

#include "base/overloaded.hpp"
#include "frame/color.hpp"
#include "frame/item_writer.hpp"
#include "scene/bounds.hpp"

namespace smalti::detail {
namespace {

/// Browsers stop near here too. It bounds the area that a blur can ask for.
constexpr double max_sigma = 512;

/// The axis-aligned Gaussian nearest to a transformed one.
smalti_point pixel_sigma(Size sigma, const Affine& m) {
  const double x = std::max(sigma.width, 0.0), y = std::max(sigma.height, 0.0);
  return to_float(Point{std::min(std::hypot(m.a * x, m.c * y), max_sigma),
                        std::min(std::hypot(m.b * x, m.d * y), max_sigma)});
}

double transfer(const ComponentTransfer::Function& function, double level) {
  const std::vector<double>& v = function.values;
  const auto value = [&v](std::size_t i, double fallback) { return i < v.size() ? v[i] : fallback; };
  const auto count = static_cast<double>(v.size());
  switch (v.empty() ? ComponentTransfer::Kind::identity : function.kind) {
    case ComponentTransfer::Kind::table: {
      const double place = level * (count - 1);
      const auto i = static_cast<std::size_t>(place);
      return std::lerp(v[i], value(i + 1, v[i]), place - std::floor(place));
    }
    case ComponentTransfer::Kind::discrete: return value(static_cast<std::size_t>(level * count), v.back());
    case ComponentTransfer::Kind::linear: return v[0] * level + value(1, 0);
    case ComponentTransfer::Kind::gamma: return v[0] * std::pow(level, value(1, 1)) + value(2, 0);
    default: return level;
  }
}

/// `direction` is 1 to follow the content through the filter, and -1 to trace it back.
smalti_pixel_rect map_rect(const smalti_filter& filter, const smalti_pixel_rect& rect, int direction) {
  const smalti_pixel_rect blurred = sdk::grown(rect, sdk::ceil_pixel(gaussian_extent * filter.sigma.x),
                                               sdk::ceil_pixel(gaussian_extent * filter.sigma.y));
  const smalti_pixel_rect moved =
      sdk::moved(blurred, direction * filter.offset.x, direction * filter.offset.y);
  return sdk::is_empty(rect) ? rect : sdk::intersect(sdk::unite(rect, moved), everywhere);
}

}  // namespace

smalti_range add_filters(Frame& frame, std::span<const Filter> filters, const Affine& to_pixels) {
  const auto first = static_cast<std::uint32_t>(frame.filters.size());
  const auto add_with_values = [&frame](smalti_filter_kind kind) {
    frame.filters.push_back({.kind = kind, .values = static_cast<std::uint32_t>(frame.filter_values.size())});
  };
  const Overloaded add{
      [&](const Blur& blur) {
        const smalti_point sigma = pixel_sigma(blur.sigma, to_pixels);
        if (sigma.x > 0 || sigma.y > 0) frame.filters.push_back({.kind = SMALTI_FILTER_BLUR, .sigma = sigma});
      },
      [&](const DropShadow& shadow) {
        const Point offset = to_pixels.apply_linear(shadow.offset);
        frame.filters.push_back(
            {.kind = SMALTI_FILTER_DROP_SHADOW,
             .sigma = pixel_sigma({shadow.sigma, shadow.sigma}, to_pixels),
             .offset = {sdk::floor_pixel(round_whole(offset.x)), sdk::floor_pixel(round_whole(offset.y))},
             .color = premultiplied(shadow.color)});
      },
      [&](const ColorMatrix& matrix) {
        if (matrix == ColorMatrix{}) return;
        add_with_values(SMALTI_FILTER_MATRIX);
        for (const float value : matrix.values) frame.filter_values.push_back(to_float(value));
      },
      [&](const ComponentTransfer& tables) {
        add_with_values(SMALTI_FILTER_TABLE);
        for (const ComponentTransfer::Function& function : tables.functions) {
          for (int level = 0; level < 256; ++level) {
            frame.filter_values.push_back(clamp_unit(to_float(transfer(function, level / 255.0))));
          }
        }
      }};
  for (const Filter& filter : filters) std::visit(add, filter);
  return {first, static_cast<std::uint32_t>(frame.filters.size()) - first};
}

smalti_pixel_rect filter_output(std::span<const smalti_filter> filters, smalti_pixel_rect content) {
  for (const smalti_filter& filter : filters) content = map_rect(filter, content, 1);
  return content;
}

smalti_pixel_rect filter_input(std::span<const smalti_filter> filters, smalti_pixel_rect wanted) {
  for (const smalti_filter& filter : filters) wanted = map_rect(filter, wanted, -1);
  return wanted;
}

smalti_pixel_rect filter_workspace(std::span<const smalti_filter> filters, smalti_pixel_rect wanted) {
  // A lone blur reads only the content. Anything more keeps results between steps, out of sight too.
  return filters.size() == 1 && filters[0].kind == SMALTI_FILTER_BLUR ? wanted
                                                                      : filter_input(filters, wanted);
}

}  // namespace smalti::detail
