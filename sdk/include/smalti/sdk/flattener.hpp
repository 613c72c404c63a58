// Curve flattening for fills: turns an outline into closed polygons.
//
// Each Bezier curve is cut at even steps of t, as many as Wang's formula asks for. That makes a few more
// lines than adaptive subdivision would, but needs no recursion and knows its count in advance.
//
// A curve whose control points all lie to one side of the viewport is culled to its chord. That leaves every
// winding number in the viewport as it was, so a tile pays only for the curves that cross it.
#pragma once

#include <smalti/sdk/outline.hpp>

#include <span>

namespace smalti::sdk {

/// Keeps its memory from one outline to the next. [not-thread-safe]
class Flattener {
 public:
  /// This many points after the last may be read and written, for SIMD loops.
  static constexpr size_t padding = 8;

  /// Replaces the polygons. Inside `viewport`, they stay within `tolerance` of the transformed outline.
  void flatten(const smalti_outline& outline, const smalti_affine& transform,
               const smalti_pixel_rect& viewport, float tolerance) {
    contour_ends_.clear();
    // The margin of one pixel allows for a rasteriser that quantises the points.
    Visitor visitor{{static_cast<float>(viewport.left - 1), static_cast<float>(viewport.top - 1),
                     static_cast<float>(viewport.right + 1), static_cast<float>(viewport.bottom + 1)},
                    tolerance,
                    storage_,
                    contour_ends_};
    walk(outline, transform, visitor);
    visitor.close();
    visitor.append(padding);
  }

  /// The points of all polygons. Each polygon ends with a copy of its first point.
  std::span<smalti_point> points() {
    return {storage_.data(), contour_ends_.empty() ? 0 : contour_ends_.back()};
  }
  /// For each polygon, the index after its last point.
  std::span<const size_t> contour_ends() const { return contour_ends_; }

 private:
  struct Visitor {
    smalti_rect viewport;
    float tolerance;
    std::vector<smalti_point>& storage;
    std::vector<size_t>& ends;
    size_t count = 0;

    void move(smalti_point to) {
      close();
      line(to);
    }

    void line(smalti_point to) { *append(1) = to; }

    void curve(const Cubic& cubic) {
      const auto& p = cubic.p;
      const auto min = [&p](float smalti_point::* axis) {
        return std::min(std::min(p[0].*axis, p[1].*axis), std::min(p[2].*axis, p[3].*axis));
      };
      const auto max = [&p](float smalti_point::* axis) {
        return std::max(std::max(p[0].*axis, p[1].*axis), std::max(p[2].*axis, p[3].*axis));
      };
      const bool culled = max(&smalti_point::x) < viewport.left || min(&smalti_point::x) > viewport.right ||
                          max(&smalti_point::y) < viewport.top || min(&smalti_point::y) > viewport.bottom;
      const int steps = culled ? 1 : cubic.steps(tolerance);
      smalti_point* next = append(static_cast<size_t>(steps));
      cubic.for_each_inner_point(steps, [&next](smalti_point point) { *next++ = point; });
      *next = p[3];
    }

    void close() {
      const size_t first = ends.empty() ? 0 : ends.back();
      if (count == first) return;
      line(storage[first]);
      ends.push_back(count);
    }

    smalti_point* append(size_t added) {
      count += added;
      if (count > storage.size()) [[unlikely]]
        storage.resize(2 * count);
      return storage.data() + (count - added);
    }
  };

  /// Only ever grows: its size is not the number of points.
  std::vector<smalti_point> storage_;
  std::vector<size_t> contour_ends_;
};

}  // namespace smalti::sdk
