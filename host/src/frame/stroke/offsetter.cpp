#include "frame/stroke/offsetter.hpp"

#include "base/affine.hpp"

namespace smalti::detail {

Offsetter::Offsetter(const StrokeStyle& style, float tolerance, sdk::OutlineBuffer& result,
                     std::vector<smalti_point>& right_side)
    : style_(style),
      radius_(to_float(style.width / 2)),
      // The floor bounds the number of points in an arc, however wide the stroke.
      tolerance_(std::max(tolerance / 2, radius_ * 1e-5F)),
      result_(result),
      left_(result.points),
      right_(right_side) {}

void Offsetter::add_arc(Side& side, smalti_point center, smalti_point from, smalti_point to,
                        smalti_point middle, int subdivisions) const {
  // A chord c of a circle of radius r lies c² / 8r from the arc: its sagitta.
  const smalti_point chord = to - from;
  const bool chord_is_within_tolerance = !(sdk::dot(chord, chord) > 8 * radius_ * tolerance_);
  const float length = std::sqrt(sdk::dot(middle, middle));
  if (chord_is_within_tolerance || subdivisions == 0 || !(length > 0)) return;
  middle = middle * (radius_ / length);
  add_arc(side, center, from, middle, from + middle, subdivisions - 1);
  side.push_back(center + middle);
  add_arc(side, center, middle, to, middle + to, subdivisions - 1);
}

void Offsetter::add_join(const Polyline::Vertex& vertex, float min_length) {
  poll_();
  const smalti_point point = vertex.point;
  const float cosine = sdk::dot(vertex.in, vertex.out);
  const float sine = vertex.in.x * vertex.out.y - vertex.in.y * vertex.out.x;
  const bool turns_right = sine >= 0;
  Side& outer = turns_right ? left_ : right_;
  Side& inner = turns_right ? right_ : left_;
  const smalti_point before = left_normal(vertex.in) * (turns_right ? 1 : -1),
                     after = left_normal(vertex.out) * (turns_right ? 1 : -1);
  // For a turn by t: miter = (before + after) / (1 + cos t), and (miter length / width)² = 2 / (1 + cos t).
  const float one_plus_cos = std::max(1 + cosine, 1e-12F);
  const smalti_point miter = (before + after) * (1 / one_plus_cos);

  const LineJoin join = vertex.corner ? style_.join : LineJoin::round;
  const bool miter_is_within_tolerance = radius_ * (1 - cosine) < 2 * tolerance_ * one_plus_cos;
  if (miter_is_within_tolerance ||
      (join == LineJoin::miter && one_plus_cos * style_.miter_limit * style_.miter_limit >= 2)) {
    outer.push_back(point + miter);
  } else {
    outer.push_back(point + before);
    if (join == LineJoin::round) add_arc(outer, point, before, after, vertex.in - vertex.out);
    outer.push_back(point + after);
  }

  // Where the inner edges would cross beyond their lines, going round by the vertex keeps the area whole.
  if (cosine > -0.99F && 2 * radius_ * std::abs(sine) <= min_length * one_plus_cos) {
    inner.push_back(point - miter);
  } else {
    inner.insert(inner.end(), {point - before, point, point - after});
  }
}

void Offsetter::add_cap(smalti_point end, smalti_point direction) {
  poll_();
  const smalti_point left = left_normal(direction),
                     ahead = direction * (style_.cap == LineCap::square ? radius_ : 0);
  left_.push_back(end + left + ahead);
  if (style_.cap == LineCap::round) add_arc(left_, end, left, left * -1, direction);
  left_.push_back(end - left + ahead);
}

void Offsetter::finish_contour(std::size_t first_point) {
  result_.verbs.push_back(SMALTI_VERB_MOVE);
  result_.verbs.insert(result_.verbs.end(), left_.size() - first_point - 1, SMALTI_VERB_LINE);
}

void Offsetter::add_contour(const Polyline& line) {
  const std::vector<Polyline::Vertex>& vertices = line.vertices;
  const std::size_t count = vertices.size();
  if (count == 1 && style_.cap == LineCap::butt) return;
  std::size_t first_point = left_.size();
  right_.clear();
  if (line.closed) {
    for (std::size_t i = 0, before = count - 1; i < count; before = i++) {
      add_join(vertices[i], std::min(vertices[before].length, vertices[i].length));
    }
    finish_contour(std::exchange(first_point, left_.size()));
  } else {
    add_cap(vertices.front().point, vertices.front().out * -1);
    for (std::size_t i = 1; i + 1 < count; ++i)
      add_join(vertices[i], std::min(vertices[i - 1].length, vertices[i].length));
    add_cap(vertices.back().point, vertices.back().in);
  }
  left_.insert(left_.end(), right_.rbegin(), right_.rend());
  finish_contour(first_point);
}

}  // namespace smalti::detail
