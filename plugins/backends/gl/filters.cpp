#include "filters.hpp"

#include <smalti/sdk/blur.hpp>

#include <cmath>
#include <numeric>

namespace smalti::gl {
namespace {

/// Each weight becomes the sum of `width` neighbours.
std::vector<double> spread_by_box(const std::vector<double>& weights, std::size_t width) {
  std::vector<double> spread(weights.size() + width - 1);
  double sum = 0;
  for (std::size_t i = 0; i < spread.size(); ++i) {
    sum += (i < weights.size() ? weights[i] : 0) - (i >= width ? weights[i - width] : 0);
    spread[i] = sum;
  }
  return spread;
}

/// An odd number of weights, not yet scaled to a sum of one. From a sigma of 2 they are the three boxes that
/// Filter Effects gives and browsers use.
std::vector<double> blur_weights(float sigma) {
  if (sigma >= sdk::min_box_blur_sigma) {
    const auto width = static_cast<std::size_t>(sdk::box_blur_width(sigma));
    return spread_by_box(spread_by_box(std::vector<double>(width, 1), width), width | 1);
  }
  std::vector<double> weights;
  const int reach = sdk::ceil_pixel(3 * sigma);
  for (int i = -reach; i <= reach; ++i) weights.push_back(std::exp(-i * i / (2.0 * sigma * sigma)));
  return weights;
}

/// The share of the weights in each run of `stride`, which is odd, with one run in the middle.
std::vector<float> gathered(const std::vector<double>& weights, int stride) {
  const int reach = static_cast<int>(weights.size() / 2), runs_aside = (reach + stride / 2) / stride;
  const int first = runs_aside * stride + stride / 2 - reach;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<float> shares(2 * runs_aside + 1);
  for (std::size_t i = 0; i < weights.size(); ++i)
    shares[(first + i) / stride] += static_cast<float>(weights[i] / total);
  return shares;
}

}  // namespace

void set_landing(const Gl& gl, Landing landing) {
  (landing == Landing::over ? gl.Enable : gl.Disable)(GL_BLEND);
  gl.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

Offset reach_of(const smalti_frame& frame, smalti_range filters) {
  const auto further = [](int reach, float sigma, int offset) {
    return std::min(reach + sdk::ceil_pixel(3.1F * sigma) + std::abs(offset), sdk::pixel_reach);
  };
  Offset reach{};
  for (const smalti_filter& filter : std::span(frame.filters + filters.first, filters.count)) {
    if (filter.kind != SMALTI_FILTER_BLUR && filter.kind != SMALTI_FILTER_DROP_SHADOW) continue;
    reach = {further(reach.x, filter.sigma.x, filter.offset.x),
             further(reach.y, filter.sigma.y, filter.offset.y)};
  }
  return reach;
}

Filters::Picture Filters::apply(const smalti_frame& frame, smalti_range filters, Picture picture,
                                const Rect& extent, Edges edges) {
  records_.clear();
  for (const smalti_filter& filter : std::span(frame.filters + filters.first, filters.count)) {
    if (filter.kind == SMALTI_FILTER_BLUR) {
      picture = blur(std::move(picture), extent, filter.sigma, edges);
    } else if (filter.kind == SMALTI_FILTER_DROP_SHADOW) {
      const Picture blurred = blur(picture, extent, filter.sigma, Edges::transparent);
      gl_.bind(Unit::beneath, blurred->texture());
      records_.add(filter.offset.x, filter.offset.y, filter.color);
      picture = run(drop_shadow, picture, extent);
    } else {
      const bool is_matrix = filter.kind == SMALTI_FILTER_MATRIX;
      records_.add_floats({frame.filter_values + filter.values, is_matrix ? 20U : 1024U});
      picture = run(is_matrix ? matrix : table, picture, extent);
    }
  }
  gl_.bind(Unit::beneath, 0);
  return picture;
}

Filters::Picture Filters::blur(Picture picture, const Rect& extent, smalti_point sigma, Edges edges) {
  return blur_along({1, 0}, blur_along({0, 1}, std::move(picture), extent, sigma.y, edges), extent, sigma.x,
                    edges);
}

// A wide blur first takes the mean of a few neighbours, and then reads only one in so many. Shrinking the
// picture would be as cheap, but its result would depend on where the surface starts.
Filters::Picture Filters::blur_along(Offset axis, Picture picture, const Rect& extent, float sigma,
                                     Edges edges) {
  if (sigma < sdk::min_blur_sigma) return picture;
  const auto pass = [&](const std::vector<float>& weights, int stride, const Rect& from, const Rect& to) {
    records_.add(axis.x * stride, axis.y * stride, static_cast<int>(weights.size()), edges);
    records_.add(to.left - from.left, to.top - from.top, sdk::width(from), sdk::height(from));
    records_.add_floats(weights);
    picture = run(convolve, picture, at_origin(to));
  };
  const int stride =
      static_cast<int>(std::min({sigma / 4, std::sqrt(6 * sigma), float{filter_margin - 1}})) | 1;
  // The mean spills over the edges, and the second pass gathers that too.
  const int spill = edges == Edges::transparent ? stride / 2 : 0;
  const Rect spread = sdk::grown(extent, axis.x * spill, axis.y * spill);
  if (stride > 1) pass(std::vector<float>(stride, 1 / static_cast<float>(stride)), 1, extent, spread);
  pass(gathered(blur_weights(sigma), stride), stride, spread, extent);
  return picture;
}

Filters::Picture Filters::run(Kind kind, const Picture& source, const Rect& extent) {
  Picture result = pool_.borrow(extent);
  result->bind();
  set_landing(gl_, Landing::replace);
  draw(kind, *source, extent);
  return result;
}

void Filters::present(const Surface& surface, const Rect& area, const Rect& viewport, Landing landing) {
  set_landing(gl_, landing);
  records_.clear();
  records_.add(area.left - viewport.left, area.top + viewport.bottom - 1);
  draw(flip, surface, viewport);
}

void Filters::draw(Kind kind, const Surface& source, const Rect& viewport) {
  records_.upload();
  gl_.bind(Unit::picture, source.texture());
  programs_.use(Program::filter, kind, viewport);
  const Rect quad = at_origin(viewport);
  quads_.draw(&quad, 1);
}

}  // namespace smalti::gl
