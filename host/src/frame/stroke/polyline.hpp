#pragma once

#include <smalti/sdk/outline.hpp>

#include <vector>

#include "base/affine.hpp"

namespace smalti::detail {

/// In doubles, in which the square of any float is finite.
constexpr Point step_between(smalti_point from, smalti_point to) {
  return Point{to.x, to.y} - Point{from.x, from.y};
}

/// One contour of a path with its curves turned into lines. No two neighbouring points are equal.
struct Polyline {
  struct Vertex {
    smalti_point point{};
    /// The unit directions in which the path arrives and leaves. At the end of a curve they are the
    /// curve's own, and not its last line's, so that caps and joins stand square to it.
    smalti_point in{1, 0}, out{1, 0};
    /// The distance to the next vertex, as far as `to_float` keeps it.
    float length = 0;
    /// False inside a curve, where the style's join does not apply.
    bool corner = true;
  };

  /// In a closed one, the last vertex leads back to the first.
  std::vector<Vertex> vertices;
  bool closed = false;

  void start(smalti_point point) {
    vertices.assign(1, {point});
    closed = false;
  }

  void extend(smalti_point to, bool corner) {
    Vertex& last = vertices.back();
    const Point step = step_between(last.point, to);
    const double length = std::sqrt(dot(step, step));
    if (!(length > 1e-6 && std::isfinite(length))) {
      last.corner = last.corner || corner;
      return;
    }
    const smalti_point direction{static_cast<float>(step.x / length), static_cast<float>(step.y / length)};
    last.out = direction;
    last.length = to_float(length);
    vertices.push_back({to, direction, direction, 0, corner});
  }

  void close() {
    extend(vertices.front().point, true);
    if (vertices.size() == 1) return;
    vertices.front().in = vertices.back().in;
    vertices.pop_back();
    closed = true;
  }
};

}  // namespace smalti::detail
