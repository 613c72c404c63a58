#include "filters.hpp"

#include <smalti/sdk/blur.hpp>
#include <smalti/sdk/host.hpp>

#include <cmath>
#include <numeric>

namespace smalti::gl {
namespace {

/// Convolves the weights with a box of `width`.
std::vector<double> convolve_with_box(const std::vector<double>& weights, std::size_t width) {
  std::vector<double> spread(weights.size() + width - 1);
  double sum = 0;
  for (std::size_t i = 0; i < spread.size(); ++i) {
    sum += (i < weights.size() ? weights[i] : 0) - (i >= width ? weights[i - width] : 0);
    spread[i] = sum;
  }
  return spread;
}

/// The blur's kernel: an odd number of weights, not normalised.
std::vector<double> blur_weights(float sigma) {
  if (sigma >= sdk::min_box_blur_sigma) {
    const auto width = static_cast<std::size_t>(sdk::box_blur_width(sigma));
    return convolve_with_box(convolve_with_box(std::vector<double>(width, 1), width), width | 1);
  }
  std::vector<double> weights;
  const int radius = sdk::ceil_pixel(3 * sigma);
  for (int i = -radius; i <= radius; ++i) weights.push_back(std::exp(-i * i / (2.0 * sigma * sigma)));
  return weights;
}

/// Sums the weights in runs of `stride`, which is odd, with one run in the centre, and normalises them.
std::vector<float> decimated(const std::vector<double>& weights, int stride) {
  const int radius = static_cast<int>(weights.size() / 2), runs_per_side = (radius + stride / 2) / stride;
  const int first = runs_per_side * stride + stride / 2 - radius;
  const double total = std::accumulate(weights.begin(), weights.end(), 0.0);
  std::vector<float> fractions(2 * runs_per_side + 1);
  for (std::size_t i = 0; i < weights.size(); ++i)
    fractions[(first + i) / stride] += static_cast<float>(weights[i] / total);
  return fractions;
}

}  // namespace

void set_composite_op(const Gl& gl, CompositeOp op) {
  (op == CompositeOp::source_over ? gl.Enable : gl.Disable)(GL_BLEND);
  gl.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

Offset filter_outset(const smalti_frame& frame, smalti_range filters) {
  const auto extend = [](int outset, float sigma, int offset) {
    return std::min(outset + sdk::ceil_pixel(3.1F * sigma) + std::abs(offset), sdk::max_pixel_coordinate);
  };
  Offset outset{};
  for (const smalti_filter& filter : std::span(frame.filters + filters.first, filters.count)) {
    if (filter.kind != SMALTI_FILTER_BLUR && filter.kind != SMALTI_FILTER_DROP_SHADOW) continue;
    outset = {extend(outset.x, filter.sigma.x, filter.offset.x),
              extend(outset.y, filter.sigma.y, filter.offset.y)};
  }
  return outset;
}

Filters::SurfacePtr Filters::apply(const smalti_frame& frame, smalti_range filters, SurfacePtr image,
                                   const Rect& extent, EdgeMode edges) {
  records_.clear();
  for (const smalti_filter& filter : std::span(frame.filters + filters.first, filters.count)) {
    if (filter.kind == SMALTI_FILTER_BLUR) {
      image = blur(std::move(image), extent, filter.sigma, edges);
    } else if (filter.kind == SMALTI_FILTER_DROP_SHADOW) {
      const SurfacePtr blurred = blur(image, extent, filter.sigma, EdgeMode::transparent);
      gl_.bind(Unit::destination, blurred->texture());
      records_.add(filter.offset.x, filter.offset.y, filter.color);
      image = run(drop_shadow, image, extent);
    } else {
      const bool is_matrix = filter.kind == SMALTI_FILTER_MATRIX;
      records_.add_floats({frame.filter_values + filter.values, is_matrix ? 20U : 1024U});
      image = run(is_matrix ? matrix : table, image, extent);
    }
  }
  gl_.bind(Unit::destination, 0);
  return image;
}

Filters::SurfacePtr Filters::blur(SurfacePtr image, const Rect& extent, smalti_point sigma, EdgeMode edges) {
  return blur_along({1, 0}, blur_along({0, 1}, std::move(image), extent, sigma.y, edges), extent, sigma.x,
                    edges);
}

Filters::SurfacePtr Filters::blur_along(Offset axis, SurfacePtr image, const Rect& extent, float sigma,
                                        EdgeMode edges) {
  if (sigma < sdk::min_blur_sigma) return image;
  const auto pass = [&](const std::vector<float>& weights, int stride, const Rect& from, const Rect& to) {
    records_.add(axis.x * stride, axis.y * stride, static_cast<int>(weights.size()), edges);
    records_.add(to.left - from.left, to.top - from.top, sdk::width(from), sdk::height(from));
    records_.add_floats(weights);
    image = run(convolve, image, at_origin(to));
  };
  const int stride =
      static_cast<int>(std::min({sigma / 4, std::sqrt(6 * sigma), float{filter_margin - 1}})) | 1;
  // The prefilter spills over the edges, and the second pass gathers that too.
  const int spill = edges == EdgeMode::transparent ? stride / 2 : 0;
  const Rect spread = sdk::grown(extent, axis.x * spill, axis.y * spill);
  if (stride > 1) pass(std::vector<float>(stride, 1 / static_cast<float>(stride)), 1, extent, spread);
  pass(decimated(blur_weights(sigma), stride), stride, spread, extent);
  return image;
}

Filters::SurfacePtr Filters::run(Kind kind, const SurfacePtr& source, const Rect& extent) {
  if (sdk::deadline_state(host_) != SMALTI_DEADLINE_NONE) gl_.Finish();
  sdk::poll_deadline(host_);
  SurfacePtr result = pool_.borrow(extent);
  result->bind();
  set_composite_op(gl_, CompositeOp::source);
  draw(kind, *source, extent);
  return result;
}

void Filters::present(const Surface& surface, const Rect& area, const Rect& viewport, CompositeOp op) {
  set_composite_op(gl_, op);
  records_.clear();
  records_.add(area.left - viewport.left, area.top + viewport.bottom - 1);
  draw(flip, surface, viewport);
}

void Filters::draw(Kind kind, const Surface& source, const Rect& viewport) {
  records_.upload();
  gl_.bind(Unit::offscreen, source.texture());
  programs_.use(Program::filter, kind, viewport, {.target = kind == flip && gl_.encodes_srgb_on_write()});
  const Rect quad = at_origin(viewport);
  quads_.draw(&quad, 1);
}

}  // namespace smalti::gl
