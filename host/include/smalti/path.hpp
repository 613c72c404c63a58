#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>
#include <smalti/result.hpp>

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

namespace smalti {

enum class FillRule { nonzero, even_odd };
enum class LineCap { butt, round, square };
enum class LineJoin { miter, round, bevel };

/// As SVG's stroke properties.
struct StrokeStyle {
  double width = 1;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::miter;
  double miter_limit = 4;
  /// Alternating dash and gap lengths. A list of odd length is repeated once, as in SVG.
  std::vector<double> dashes;
  double dash_offset = 0;

  friend bool operator==(const StrokeStyle&, const StrokeStyle&) = default;
};

/// A verb takes 1, 1, 2, 3 and 0 points, in this order.
enum class PathVerb : std::uint8_t { move, line, quad, cubic, close };

namespace detail {
struct PathData;
}

/// Contours of lines and Bézier curves. Immutable; copies share their data.
class SMALTI_API Path {
 public:
  Path();
  /// Parses SVG path data. An error gives the offset of the first invalid character.
  static Result<Path> parse(std::string_view svg_data);

  bool empty() const;
  /// The bounding box of all points, including control points.
  Rect bounds() const;
  /// The path read back. Each verb takes the next of the points, and arcs have become cubics. Points are
  /// stored in single precision, relative to the point of `bounds` nearest to (0, 0).
  std::vector<PathVerb> verbs() const;
  std::vector<Point> points() const;
  const detail::PathData& data() const { return *data_; }

 private:
  friend class PathBuilder;
  explicit Path(std::shared_ptr<const detail::PathData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::PathData> data_;
};

/// As in SVG, a segment after `close` starts at the closed contour's first point. The initial point is (0,
/// 0).
class SMALTI_API PathBuilder {
 public:
  PathBuilder& move_to(Point to);
  PathBuilder& line_to(Point to);
  PathBuilder& quad_to(Point control, Point to);
  PathBuilder& cubic_to(Point control1, Point control2, Point to);
  /// An elliptical arc, with the parameters of SVG's `A`.
  PathBuilder& arc_to(Size radii, double rotation_degrees, bool large, bool clockwise, Point to);
  PathBuilder& close();
  /// A closed contour, clockwise.
  PathBuilder& add(const RoundedRect& box);

  Point current_point() const { return current_; }
  Path build() const;

 private:
  void append(PathVerb verb, std::initializer_list<Point> points);

  std::vector<PathVerb> verbs_;
  std::vector<Point> points_;
  Point start_, current_;
};

}  // namespace smalti
