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
  /// Lengths on and off in turn. An odd number of them is taken twice.
  std::vector<double> dashes;
  double dash_offset = 0;

  friend bool operator==(const StrokeStyle&, const StrokeStyle&) = default;
};

/// A verb takes 1, 1, 2, 3 and 0 points, in this order.
enum class PathVerb : std::uint8_t { move, line, quad, cubic, close };

namespace detail {
struct PathData;
}

/// Lines and curves. It never changes, and a copy shares its data.
class SMALTI_API Path {
 public:
  Path();
  /// From SVG path data. An error gives the offset of the first character that does not fit.
  static Result<Path> parse(std::string_view svg_data);

  bool empty() const;
  /// Holds every point, control points included.
  Rect bounds() const;
  const detail::PathData& data() const { return *data_; }

 private:
  friend class PathBuilder;
  explicit Path(std::shared_ptr<const detail::PathData> data) : data_(std::move(data)) {}

  std::shared_ptr<const detail::PathData> data_;
};

/// Follows SVG: after `close`, and at first, drawing goes on from the start of the last contour.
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
