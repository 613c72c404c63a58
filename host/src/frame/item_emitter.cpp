#include "frame/item_emitter.hpp"

#include "display/path_data.hpp"
#include "frame/color.hpp"
#include "scene/bounds.hpp"

namespace smalti::detail {
namespace {

/// Beyond this a float can no longer place an edge to 1/256 of a pixel.
constexpr double float_exact_range = 1 << 15;

bool is_whole(const Rect& r) {
  const auto whole = [](double v) { return floor_whole(v) == v; };
  return whole(r.x) && whole(r.y) && whole(r.width) && whole(r.height);
}

}  // namespace

smalti_box Anchor::operator()(const RoundedRect& box) const {
  const smalti_point near = (*this)(box.rect.origin()),
                     far = (*this)(Point{box.rect.right(), box.rect.bottom()});
  smalti_box result{{near.x, near.y, far.x, far.y}};
  for (std::size_t i = 0; i < 4; ++i)
    result.radii[i] = to_float(Point{box.radii.corners[i].width, box.radii.corners[i].height});
  return result;
}

// Huge geometry is counted from near what is visible of it, in steps so coarse that scrolling seldom moves
// the anchor.
Anchor ItemEmitter::anchor_for(const Rect& extent) const {
  Point at{floor_whole(extent.x + snap_slack), floor_whole(extent.y + snap_slack)};
  if (extent.width > float_exact_range || extent.height > float_exact_range) {
    const Rect seen = visible();
    at = {std::max(at.x, floor_whole(seen.x / float_exact_range) * float_exact_range),
          std::max(at.y, floor_whole(seen.y / float_exact_range) * float_exact_range)};
  }
  return {at};
}

Figure ItemEmitter::start(const Rect& extent, Point origin, Size scale) const {
  Figure figure{.bounds = space_.pixel_bounds(extent), .extent = extent};
  const Point rotated = space_.is_translation() ? origin : space_.rotation().apply(origin);
  const Point shift = space_.shift();
  figure.abi.origin = {sdk::floor_pixel(floor_whole(rotated.x) + shift.x),
                       sdk::floor_pixel(floor_whole(rotated.y) + shift.y)};
  const Point fraction = rotated - (Point{1.0 * figure.abi.origin.x, 1.0 * figure.abi.origin.y} - shift);
  if (!space_.is_translation() || fraction != Point{} || scale != Size{1, 1}) {
    Affine transform = space_.rotation() * Affine::scaling(scale.width, scale.height);
    transform.e = fraction.x;
    transform.f = fraction.y;
    figure.abi.transform = append(context_.frame.transforms, to_float(transform));
  }
  return figure;
}

Affine ItemEmitter::from_pixels(const Figure& figure) const {
  const Point origin{1.0 * figure.abi.origin.x, 1.0 * figure.abi.origin.y};
  return space_.rotation().inverse() * Affine::translation(origin - space_.shift());
}

Figure ItemEmitter::box(const RoundedRect& box) const {
  if (box.rect.empty()) return {.bounds = {}};
  const Anchor anchor = anchor_for(box.rect);
  Figure figure = start(box.rect, anchor.at);
  figure.abi.shape_kind = SMALTI_SHAPE_BOX;
  figure.abi.shape = append(context_.frame.boxes, anchor(box));
  return figure;
}

Figure ItemEmitter::area(const RoundedRect& box) const {
  if (!space_.is_axis_aligned() || !box.radii.square() || !is_whole(box.rect)) return this->box(box);
  Figure figure = start(box.rect, anchor_for(box.rect).at);
  figure.abi.transform = SMALTI_NONE;
  return figure;
}

Figure ItemEmitter::ring(const RoundedRect& outer, const RoundedRect& inner) const {
  Figure figure = box(outer);
  if (outer.rect.empty() || inner.rect.empty()) return figure;
  figure.abi.shape_kind = SMALTI_SHAPE_RING;
  context_.frame.boxes.push_back(anchor_for(outer.rect)(inner));
  return figure;
}

Figure ItemEmitter::shadow(const RoundedRect& box, double sigma) const {
  constexpr double min_sigma = 0.2;
  if (sigma < min_sigma || box.rect.empty()) return this->box(box);
  const Rect extent = box.rect.outset(gaussian_extent * sigma);
  const Anchor anchor = anchor_for(extent);
  Figure figure = start(extent, anchor.at);
  figure.abi.shape_kind = SMALTI_SHAPE_SHADOW;
  figure.abi.shape = append(context_.frame.shadows, {anchor(box), to_float(sigma)});
  return figure;
}

Figure ItemEmitter::polygon(std::span<const Point> points) const {
  if (points.size() < 3) return {.bounds = {}};
  return path(bounds_of(points), [points](sdk::OutlineBuffer& outline, Anchor anchor) {
    outline.move(anchor(points[0]));
    for (const Point point : points.subspan(1)) outline.line(anchor(point));
  });
}

Figure ItemEmitter::with_outline(Figure figure, const smalti_outline& outline) const {
  if (outline.verb_count == 0) return {.bounds = {}};
  figure.abi.shape_kind = SMALTI_SHAPE_PATH;
  figure.abi.shape = append(context_.frame.paths, {context_.frame.outlines.copy(outline),
                                                   hash_outline(outline), SMALTI_FILL_NONZERO});
  return figure;
}

void ItemEmitter::draw(Figure figure, Color color) const {
  figure.abi.color = premultiplied(color);
  draw(figure);
}

}  // namespace smalti::detail
