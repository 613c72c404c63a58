#pragma once

#include <smalti/path.hpp>

#include "frame/stroke/polyline.hpp"

namespace smalti::detail {

/// Traces the edge of the area that a stroke covers along a polyline, with its joins and caps.
class Tracer {
 public:
  /// `far_side` is working memory.
  Tracer(const StrokeStyle& style, float tolerance, sdk::OutlineBuffer& result,
         std::vector<smalti_point>& far_side);

  void trace(const Polyline& line);
  std::size_t point_count() const { return left_.size(); }

 private:
  using Side = std::vector<smalti_point>;
  /// Enough for half a turn at the finest tolerance.
  static constexpr int most_halvings = 9;

  /// `room` is the length of the shorter line that meets at the vertex.
  void add_join(const Polyline::Vertex& vertex, float room);
  /// The points between `from` and `to`, which are offsets from `center` at most half a turn apart.
  /// `middle` points between them. `halvings` ends the work even if rounding keeps an offset off the circle.
  void add_arc(Side& side, smalti_point center, smalti_point from, smalti_point to, smalti_point middle,
               int halvings = most_halvings) const;
  void add_cap(smalti_point end, smalti_point direction);
  void finish_contour(std::size_t first_point);

  smalti_point left_of(smalti_point direction) const {
    return smalti_point{direction.y, -direction.x} * radius_;
  }

  const StrokeStyle& style_;
  float radius_, tolerance_;
  sdk::OutlineBuffer& result_;
  Side& left_;
  Side& right_;
};

}  // namespace smalti::detail
