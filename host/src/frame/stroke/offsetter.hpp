#pragma once

#include <smalti/path.hpp>

#include "base/deadline.hpp"
#include "frame/stroke/polyline.hpp"

namespace smalti::detail {

/// Offsets a polyline to each side by half the stroke's width, and adds the joins and the caps.
class Offsetter {
 public:
  /// `right_side` is working memory.
  Offsetter(const StrokeStyle& style, float tolerance, sdk::OutlineBuffer& result,
            std::vector<smalti_point>& right_side);

  void add_contour(const Polyline& line);
  std::size_t point_count() const { return left_.size(); }

 private:
  using Side = std::vector<smalti_point>;
  /// Enough for half a turn at the finest tolerance.
  static constexpr int max_subdivisions = 9;

  /// `min_length` is the length of the shorter line that meets at the vertex.
  void add_join(const Polyline::Vertex& vertex, float min_length);
  /// The points between `from` and `to`, which are offsets from `center` at most half a turn apart.
  /// `middle` points between them. `subdivisions` ends the work even if rounding keeps an offset off the
  /// circle.
  void add_arc(Side& side, smalti_point center, smalti_point from, smalti_point to, smalti_point middle,
               int subdivisions = max_subdivisions) const;
  void add_cap(smalti_point end, smalti_point direction);
  void finish_contour(std::size_t first_point);

  smalti_point left_normal(smalti_point direction) const {
    return smalti_point{direction.y, -direction.x} * radius_;
  }

  const StrokeStyle& style_;
  float radius_, tolerance_;
  sdk::OutlineBuffer& result_;
  Side& left_;
  Side& right_;
  DeadlinePoller poll_;
};

}  // namespace smalti::detail
