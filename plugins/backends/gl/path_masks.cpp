#include "path_masks.hpp"

namespace smalti::gl {
namespace {

Rect pixels_round(std::initializer_list<smalti_point> points) {
  const auto [left, right] = std::ranges::minmax(points, {}, &smalti_point::x);
  const auto [top, bottom] = std::ranges::minmax(points, {}, &smalti_point::y);
  return {sdk::floor_pixel(left.x), sdk::floor_pixel(top.y), sdk::floor_pixel(right.x) + 1,
          sdk::floor_pixel(bottom.y) + 1};
}

/// Walks an outline, and lists the edges of closed polygons that follow it.
struct EdgeLister {
  std::vector<std::array<smalti_point, 2>>& edges;
  Rect window;
  float tolerance;
  smalti_point start{}, current{};

  /// With few bits across, the shares of a column cancel exactly round a contour.
  static smalti_point settled(smalti_point p) { return {std::rint(p.x * 256) / 256, p.y}; }

  void move(smalti_point to) {
    close();
    start = current = settled(to);
  }
  void line(smalti_point to) {
    to = settled(to);
    if (to.x != current.x) edges.push_back({current, to});
    current = to;
  }
  void curve(const sdk::Cubic& cubic) {
    const auto& p = cubic.p;
    // A curve that stays to one side of the window does to it just what its chord does.
    if (sdk::overlap(pixels_round({p[0], p[1], p[2], p[3]}), sdk::grown(window, 1, 1)))
      cubic.for_each_inner_point(cubic.steps(tolerance), [this](smalti_point point) { line(point); });
    line(p[3]);
  }
  void close() { line(start); }
};

}  // namespace

std::optional<Mask> PathMasks::add(const smalti_outline& outline, const smalti_affine& transform,
                                   const Rect& window, float tolerance) {
  edges_.clear();
  EdgeLister lister{edges_, window, tolerance};
  sdk::walk(outline, transform, lister);
  lister.close();

  Rect bounds{};
  for (const auto& [from, to] : edges_) bounds = sdk::unite(bounds, pixels_round({from, to}));
  bounds = sdk::intersect(bounds, window);
  if (sdk::is_empty(bounds)) return Mask{};
  const std::optional<Offset> shift = packer_.place(bounds);
  if (!shift) return std::nullopt;

  for (const auto& [from, to] : edges_) {
    Rect below = pixels_round({from, to});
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
    quads_.draw(lines_.data(), lines_.size());
  }
  gl_.bind(Unit::masks, surface_ ? surface_->texture() : 0);
  clear();
}

void PathMasks::clear() {
  packer_.clear();
  lines_.clear();
}

}  // namespace smalti::gl
