#include "path_masks.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::gl {
namespace {

Rect enclosing_pixels(std::initializer_list<smalti_point> points) {
  const auto [left, right] = std::ranges::minmax(points, {}, &smalti_point::x);
  const auto [top, bottom] = std::ranges::minmax(points, {}, &smalti_point::y);
  return {sdk::floor_pixel(left.x), sdk::floor_pixel(top.y), sdk::floor_pixel(right.x) + 1,
          sdk::floor_pixel(bottom.y) + 1};
}

/// With x in 256ths of a pixel, the areas in a column cancel exactly round a contour.
smalti_point quantized(smalti_point p) {
  return {std::rint(p.x * 256) / 256, p.y};
}

}  // namespace

std::optional<Mask> PathMasks::add(const smalti_outline& outline, const smalti_affine& transform,
                                   const Rect& window, float tolerance) {
  edges_.clear();
  flattener_.flatten(outline, transform, window, tolerance);
  const std::span<const smalti_point> points = flattener_.points();
  for (std::size_t i = 0; const std::size_t end : flattener_.contour_ends()) {
    for (smalti_point from = quantized(points[i++]); i < end; ++i) {
      const smalti_point to = quantized(points[i]);
      if (to.x != from.x) edges_.push_back({from, to});  // A vertical edge has no area below it.
      from = to;
    }
  }

  Rect bounds{};
  for (const auto& [from, to] : edges_) bounds = sdk::unite(bounds, enclosing_pixels({from, to}));
  bounds = sdk::intersect(bounds, window);
  if (sdk::is_empty(bounds)) return Mask{};
  const std::optional<Offset> shift = packer_.place(bounds);
  if (!shift) return std::nullopt;

  for (const auto& [from, to] : edges_) {
    Rect below = enclosing_pixels({from, to});
    below.bottom = bounds.bottom;
    below = sdk::intersect(below, bounds);
    if (!sdk::is_empty(below))
      lines_.push_back({sdk::moved(below, shift->x, shift->y), from, to, *shift, {}});
  }
  return Mask{bounds, *shift};
}

void PathMasks::draw() {
  if (!sdk::is_empty(packer_.used())) {
    if (!surface_) surface_.emplace(gl_, tile_side, tile_side, gl_.mask_format);
    surface_->clear(packer_.used());
  }
  if (!lines_.empty()) {
    programs_.use(Program::line, 0, surface_->bounds());
    gl_.Enable(GL_BLEND);
    gl_.BlendFunc(GL_ONE, GL_ONE);
    draw_lines();
  }
  gl_.bind(Unit::masks, surface_ ? surface_->texture() : 0);
  clear();
}

// One path can cost minutes of fill, and a draw call cannot be interrupted. So under a deadline the edges go
// in slices that a software driver finishes in some tens of milliseconds.
void PathMasks::draw_lines() {
  constexpr std::int64_t slice_pixels = 1 << 21;
  std::size_t first = 0;
  if (sdk::deadline_state(host_) != SMALTI_DEADLINE_NONE) {
    std::int64_t pixels = 0;
    for (std::size_t i = 0; i + 1 < lines_.size(); ++i) {
      pixels += sdk::pixel_count(lines_[i].quad);
      if (pixels < slice_pixels) continue;
      quads_.draw(&lines_[first], i + 1 - first);
      gl_.Finish();
      sdk::poll_deadline(host_);
      first = i + 1;
      pixels = 0;
    }
  }
  quads_.draw(&lines_[first], lines_.size() - first);
}

void PathMasks::clear() {
  packer_.clear();
  lines_.clear();
}

}  // namespace smalti::gl
