#pragma once

#include <smalti/sdk/outline.hpp>

#include <vector>

namespace smalti::detail {

/// One contour of a path with its curves turned into lines. No two neighbouring points are equal.
struct Polyline {
  struct Vertex {
    smalti_point point{};
    /// The unit directions in which the path arrives and leaves. At the end of a curve they are the
    /// curve's own, and not its last line's, so that caps and joins stand square to it.
    smalti_point in{1, 0}, out{1, 0};
    /// The distance to the next vertex.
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
    const smalti_point step = to - last.point;
    const float length = std::sqrt(sdk::dot(step, step));
    if (!(length > 1e-6F && length < 1e18F)) {
      last.corner = last.corner || corner;
      return;
    }
    const smalti_point direction = step * (1 / length);
    last.out = direction;
    last.length = length;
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
