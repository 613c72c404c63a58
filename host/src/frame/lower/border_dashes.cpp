#include "frame/lower/border_dashes.hpp"

#include <numbers>

#include "frame/lower/marks.hpp"

namespace smalti::detail {
namespace {

constexpr double max_corner_marks = 4096;

/// The straight part of a side, along the box's edge.
struct Edge {
  Point start, along, inward;
  double length = 0, width = 0;

  Edge(const BorderShape& shape, int side) : width(shape.widths[side]) {
    const auto corner = static_cast<std::size_t>(side);
    const Size first = shape.corner_size(corner), second = shape.corner_size((corner + 1) % 4);
    along = std::array<Point, 4>{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}}[corner];
    inward = {-along.y, along.x};
    const bool horizontal = side % 2 == 0;
    start = corners_of(shape.outer.rect)[corner] + along * (horizontal ? first.width : first.height);
    length = horizontal ? shape.outer.rect.width - first.width - second.width
                        : shape.outer.rect.height - first.height - second.height;
  }

  Point at(double distance, double depth) const { return start + along * distance + inward * depth; }
};

/// A quarter of an ellipse through a corner, measured by length from its vertical side to its horizontal one.
class CornerArc {
 public:
  /// It lies a fraction of the way through the border.
  CornerArc(const BorderShape& shape, std::size_t corner, double depth)
      : widths_(shape.corner_widths(corner)) {
    const Size size = shape.corner_size(corner);
    const Point inward_sign = BorderShape::inward(corner);
    center_ =
        corners_of(shape.outer.rect)[corner] + Point{inward_sign.x * size.width, inward_sign.y * size.height};
    axes_ = {-inward_sign.x * (size.width - widths_.width * depth),
             -inward_sign.y * (size.height - widths_.height * depth)};
    for (std::size_t i = 1; i <= pieces; ++i) {
      const Point step =
          at_angle(static_cast<double>(i) / pieces) - at_angle(static_cast<double>(i - 1) / pieces);
      lengths_[i] = lengths_[i - 1] + std::hypot(step.x, step.y);
    }
  }

  Point center() const { return center_; }
  double length() const { return lengths_.back(); }
  double width_at(double fraction) const { return std::lerp(widths_.width, widths_.height, fraction); }
  Point at(double fraction) const { return at_angle(angle_of(fraction)); }
  /// The angle of a place on the arc, as a fraction of the quarter turn.
  double angle_of(double fraction) const {
    const double distance = std::clamp(fraction, 0.0, 1.0) * length();
    std::size_t i = 1;
    while (i < pieces && lengths_[i] < distance) ++i;
    const double piece = lengths_[i] - lengths_[i - 1];
    return (static_cast<double>(i) - (piece > 0 ? (lengths_[i] - distance) / piece : 0)) / pieces;
  }
  Point at_angle(double fraction) const {
    const double angle = fraction * std::numbers::pi / 2;
    return center_ + Point{axes_.x * std::cos(angle), axes_.y * std::sin(angle)};
  }

 private:
  static constexpr std::size_t pieces = 16;

  Size widths_;
  Point center_, axes_;
  std::array<double, pieces + 1> lengths_{};
};

/// How many times a dash and a gap fit, when neither may be longer than three widths.
double dash_count(double length, double width) {
  return std::max(1.0, std::ceil(length / std::max(6 * width, min_period) - snap_slack));
}

void add_corner_dashes(sdk::OutlineBuffer& outline, Anchor anchor, const BorderShape& shape,
                       std::size_t corner) {
  const CornerArc arc(shape, corner, 0);
  const Point center = arc.center();
  // Dashes are cut across the ring, and not towards the centre, which would skew them in a flat corner.
  const CornerArc hole(shape, corner, 1);
  const auto within = [&](double fraction) { return hole.at_angle(arc.angle_of(fraction)); };
  const auto beyond = [&](double fraction) {
    return within(fraction) + (arc.at(fraction) - within(fraction)) * 2;
  };
  if (shape.outer.radii.corners[corner].empty()) {
    return add_clockwise(outline, anchor,
                         std::array{center, beyond(0), beyond(0) + beyond(1) - center, beyond(1)});
  }
  const int count = static_cast<int>(std::min(dash_count(arc.length(), arc.width_at(0.5)), max_corner_marks));
  for (int i = 0; i <= count; ++i) {
    const double from = std::max(0.0, (i - 0.25) / count), to = std::min(1.0, (i + 0.25) / count);
    const Point middle = center + (arc.at((from + to) / 2) - center) * 2;
    add_clockwise(outline, anchor, std::array{within(from), beyond(from), middle, beyond(to), within(to)});
  }
}

/// Returns how far before the straight edge the corner's last dot lies.
double add_corner_dots(sdk::OutlineBuffer& outline, Anchor anchor, const BorderShape& shape,
                       std::size_t corner, double width) {
  const CornerArc arc(shape, corner, 0.5);
  const Size radius = shape.outer.radii.corners[corner];
  if (std::min(radius.width, radius.height) <= width / 2) {
    const Point inward_sign = BorderShape::inward(corner);
    add_dot(outline, anchor, corners_of(shape.outer.rect)[corner] + inward_sign * (width / 2), width);
    return width / 2;
  }
  const double gaps = std::round(arc.length() / std::max(2 * arc.width_at(0.5), min_period));
  if (gaps < 1) {
    add_dot(outline, anchor, arc.at(0.5), arc.width_at(0.5));
    return arc.length() / 2;
  }
  const int count = static_cast<int>(std::min(gaps, max_corner_marks));
  for (int i = 0; i <= count; ++i)
    add_dot(outline, anchor, arc.at(1.0 * i / count), arc.width_at(1.0 * i / count));
  return 0;
}

}  // namespace

Figure border_dashes(const ItemEmitter& emitter, const BorderShape& shape, int side) {
  return emitter.path(shape.side_bounds(side), [&](sdk::OutlineBuffer& outline, Anchor anchor) {
    for (const int corner : {side, (side + 1) % 4})
      add_corner_dashes(outline, anchor, shape, static_cast<std::size_t>(corner));
    const Edge edge(shape, side);
    if (edge.length <= 0) return;
    const double period = edge.length / dash_count(edge.length, edge.width);
    for_each_visible_mark(emitter.visible(), edge.start, edge.along, edge.length, period, [&](double middle) {
      const double from = std::max(0.0, emitter.space().snap(middle - period / 4));
      const double to = std::min(edge.length, emitter.space().snap(middle + period / 4));
      add_clockwise(outline, anchor,
                    std::array{edge.at(from, -1), edge.at(to, -1), edge.at(to, edge.width + 1),
                               edge.at(from, edge.width + 1)});
    });
  });
}

Figure border_dots(const ItemEmitter& emitter, const BorderShape& shape, int side) {
  return emitter.path(shape.side_bounds(side), [&](sdk::OutlineBuffer& outline, Anchor anchor) {
    const Edge edge(shape, side);
    const double before = add_corner_dots(outline, anchor, shape, static_cast<std::size_t>(side), edge.width);
    const double after =
        add_corner_dots(outline, anchor, shape, static_cast<std::size_t>(side + 1) % 4, edge.width);
    const double length = before + edge.length + after;
    if (length <= 0) return;
    const double period = length / std::max(1.0, std::round(length / std::max(2 * edge.width, min_period)));
    const Point start = edge.at(-before, edge.width / 2);
    for_each_visible_mark(emitter.visible(), start, edge.along, length, period, [&](double distance) {
      if (distance < period / 2 || distance > length - period / 2) return;  // The corners have made these.
      // A small dot that straddled pixels would be a smear.
      const double place =
          edge.width <= 3 ? emitter.space().snap(distance - before + edge.width / 2) + before - edge.width / 2
                          : distance;
      add_dot(outline, anchor, start + edge.along * place, edge.width);
    });
  });
}

}  // namespace smalti::detail
