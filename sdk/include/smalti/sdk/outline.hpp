// Building and traversing outlines, and subdividing their curves.
#pragma once

#include <smalti/sdk/frame.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

constexpr smalti_point operator+(smalti_point a, smalti_point b) {
  return {a.x + b.x, a.y + b.y};
}

constexpr smalti_point operator-(smalti_point a, smalti_point b) {
  return {a.x - b.x, a.y - b.y};
}

constexpr smalti_point operator*(smalti_point a, float factor) {
  return {a.x * factor, a.y * factor};
}

constexpr bool operator==(smalti_point a, smalti_point b) {
  return a.x == b.x && a.y == b.y;
}

namespace smalti::sdk {

inline constexpr smalti_affine identity{1, 0, 0, 1, 0, 0};

constexpr smalti_affine transform_of(const smalti_frame& frame, const smalti_figure& figure) {
  return figure.transform == SMALTI_NONE ? identity : frame.transforms[figure.transform];
}

constexpr float dot(smalti_point a, smalti_point b) {
  return a.x * b.x + a.y * b.y;
}

constexpr smalti_point transformed(const smalti_affine& m, smalti_point p) {
  return {m.a * p.x + m.c * p.y + m.e, m.b * p.x + m.d * p.y + m.f};
}

/// scale * inverse(m). The determinant must not be 0.
constexpr smalti_affine scaled_inverse(const smalti_affine& m, float scale) {
  const float k = scale / (m.a * m.d - m.b * m.c);
  return {m.d * k, -m.b * k, -m.c * k, m.a * k, (m.c * m.f - m.d * m.e) * k, (m.b * m.e - m.a * m.f) * k};
}

struct Cubic {
  std::array<smalti_point, 4> p;

  static constexpr Cubic from_quad(smalti_point from, smalti_point control, smalti_point to) {
    return {{from, from + (control - from) * (2.0F / 3), to + (control - to) * (2.0F / 3), to}};
  }

  /// How many even steps of t keep the chords within `tolerance` of the curve, by Wang's formula: sqrt(3/4 *
  /// max |p[i] - 2 p[i + 1] + p[i + 2]| / tolerance), rounded up.
  int steps(float tolerance) const {
    constexpr float max_steps = 1024;
    const smalti_point first = p[0] - p[1] * 2 + p[2], second = p[1] - p[2] * 2 + p[3];
    const float curvature = std::sqrt(std::max(dot(first, first), dot(second, second)));
    return static_cast<int>(std::min(max_steps, std::sqrt(curvature * 0.75F / tolerance))) + 1;
  }

  /// Calls `visit(point)` at each step, without the end points. It evaluates the power basis by Horner's
  /// rule.
  template <class Visit>
  void for_each_inner_point(int step_count, Visit visit) const {
    const smalti_point c1 = (p[1] - p[0]) * 3, c2 = (p[0] - p[1] * 2 + p[2]) * 3;
    const smalti_point c3 = p[3] - p[0] + (p[1] - p[2]) * 3;
    const float step = 1 / static_cast<float>(step_count);
    for (int i = 1; i < step_count; ++i) {
      const float t = static_cast<float>(i) * step;
      visit(((c3 * t + c2) * t + c1) * t + p[0]);
    }
  }
};

/// Calls `move(point)`, `line(point)`, `curve(cubic)` and `close()` on the visitor for each verb, with the
/// points under a transform.
template <class Visitor>
void walk(const smalti_outline& outline, const smalti_affine& transform, Visitor& visitor) {
  const smalti_point* next = outline.points;
  smalti_point current{};
  const auto take = [&] { return current = transformed(transform, *next++); };
  for (uint32_t i = 0; i < outline.verb_count; ++i) {
    const smalti_point from = current;
    switch (outline.verbs[i]) {
      case SMALTI_VERB_MOVE: visitor.move(take()); break;
      case SMALTI_VERB_LINE: visitor.line(take()); break;
      case SMALTI_VERB_QUAD: {
        const smalti_point control = take();
        visitor.curve(Cubic::from_quad(from, control, take()));
        break;
      }
      case SMALTI_VERB_CUBIC: visitor.curve(Cubic{{from, take(), take(), take()}}); break;
      default: visitor.close();
    }
  }
}

/// Owns an outline. Clearing it keeps its memory.
struct OutlineBuffer {
  std::vector<smalti_verb> verbs;
  std::vector<smalti_point> points;

  void clear() {
    verbs.clear();
    points.clear();
  }
  void move(smalti_point to) { add(SMALTI_VERB_MOVE, to); }
  void line(smalti_point to) { add(SMALTI_VERB_LINE, to); }
  void quad(smalti_point control, smalti_point to) { add(SMALTI_VERB_QUAD, control, to); }
  void cubic(smalti_point first, smalti_point second, smalti_point to) {
    add(SMALTI_VERB_CUBIC, first, second, to);
  }

  /// Adds a rounded rectangle: clockwise, or anticlockwise to cut a hole in a clockwise one.
  void box(const smalti_box& shape, bool clockwise = true) {
    constexpr float handle = 1 - 0.5519150F;  // From the corner, for the cubic nearest to a quarter circle.
    const auto& [r, radii] = shape;
    const std::array<smalti_point, 4> corners{
        {{r.left, r.top}, {r.right, r.top}, {r.right, r.bottom}, {r.left, r.bottom}}};
    for (size_t step = 0; step < 4; ++step) {
      const size_t i = clockwise ? step : 3 - step;
      smalti_point before{0, i < 2 ? radii[i].y : -radii[i].y};
      smalti_point after{i == 0 || i == 3 ? radii[i].x : -radii[i].x, 0};
      if ((i % 2 == 1) == clockwise) std::swap(before, after);
      add(step == 0 ? SMALTI_VERB_MOVE : SMALTI_VERB_LINE, corners[i] + before);
      if (radii[i].x > 0)
        cubic(corners[i] + before * handle, corners[i] + after * handle, corners[i] + after);
    }
  }

  /// Valid until the buffer changes.
  smalti_outline view() const {
    return {verbs.data(), points.data(), static_cast<uint32_t>(verbs.size()),
            static_cast<uint32_t>(points.size())};
  }

 private:
  template <class... Points>
  void add(int verb, Points... added) {
    verbs.push_back(static_cast<smalti_verb>(verb));
    (points.push_back(added), ...);
  }
};

}  // namespace smalti::sdk
