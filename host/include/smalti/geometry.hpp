// Logical coordinates are doubles, so that a position 50,000,000 pixels down a document is still exact.
// Device coordinates are the integer Pixel* types. x increases to the right and y downwards.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

namespace smalti {

struct Point {
  double x = 0, y = 0;

  friend constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend constexpr Point operator-(Point a) { return {-a.x, -a.y}; }
  friend constexpr Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
  friend constexpr bool operator==(Point, Point) = default;
};

struct Size {
  double width = 0, height = 0;

  constexpr bool empty() const { return !(width > 0 && height > 0); }
  friend constexpr bool operator==(Size, Size) = default;
};

/// One value for each side of a box, in CSS's order.
template <class T>
struct Sides {
  T top{}, right{}, bottom{}, left{};

  static constexpr Sides all(const T& value) { return {value, value, value, value}; }
  /// Side 0 is the top, and the others follow clockwise.
  constexpr T& operator[](int side) {
    return side == 0 ? top : side == 1 ? right : side == 2 ? bottom : left;
  }
  constexpr const T& operator[](int side) const {
    return side == 0 ? top : side == 1 ? right : side == 2 ? bottom : left;
  }
  friend constexpr bool operator==(const Sides&, const Sides&) = default;
};

using Insets = Sides<double>;

struct Rect {
  double x = 0, y = 0, width = 0, height = 0;

  static constexpr Rect from_edges(double left, double top, double right, double bottom) {
    return {left, top, right - left, bottom - top};
  }
  constexpr double right() const { return x + width; }
  constexpr double bottom() const { return y + height; }
  constexpr Point origin() const { return {x, y}; }
  constexpr Point center() const { return {x + width / 2, y + height / 2}; }
  constexpr Size size() const { return {width, height}; }
  constexpr bool empty() const { return size().empty(); }
  constexpr bool contains(Point p) const { return p.x >= x && p.x < right() && p.y >= y && p.y < bottom(); }
  constexpr Rect translated(Point by) const { return {x + by.x, y + by.y, width, height}; }
  /// An alias of `translated`.
  constexpr Rect moved(Point by) const { return translated(by); }
  /// The width and the height are clamped to 0.
  constexpr Rect inset(const Insets& by) const {
    return {x + by.left, y + by.top, std::max(0.0, width - by.left - by.right),
            std::max(0.0, height - by.top - by.bottom)};
  }
  constexpr Rect outset(double by) const { return inset(Insets::all(-by)); }
  friend constexpr bool operator==(const Rect&, const Rect&) = default;
};

constexpr Rect intersection(const Rect& a, const Rect& b) {
  const double left = std::max(a.x, b.x), top = std::max(a.y, b.y);
  return Rect::from_edges(left, top, std::max(left, std::min(a.right(), b.right())),
                          std::max(top, std::min(a.bottom(), b.bottom())));
}

/// The smallest rectangle that contains both. An empty rectangle is ignored.
constexpr Rect bounding_union(const Rect& a, const Rect& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  return Rect::from_edges(std::min(a.x, b.x), std::min(a.y, b.y), std::max(a.right(), b.right()),
                          std::max(a.bottom(), b.bottom()));
}

/// An alias of `bounding_union`.
constexpr Rect hull(const Rect& a, const Rect& b) {
  return bounding_union(a, b);
}

/// A box's elliptical corner radii. If they overlap, all are scaled down by one factor, as in CSS.
struct Radii {
  /// Clockwise from the top left.
  std::array<Size, 4> corners{};

  static constexpr Radii all(double radius) {
    const Size corner{radius, radius};
    return {{corner, corner, corner, corner}};
  }
  /// True if no corner is rounded.
  constexpr bool is_zero() const {
    return corners[0].empty() && corners[1].empty() && corners[2].empty() && corners[3].empty();
  }
  /// An alias of `is_zero`.
  constexpr bool square() const { return is_zero(); }
  friend constexpr bool operator==(const Radii&, const Radii&) = default;
};

struct RoundedRect {
  Rect rect;
  Radii radii;

  /// A copy with the radii scaled down so that no two overlap (CSS Backgrounds 3, "Overlapping Curves").
  constexpr RoundedRect fitted() const {
    RoundedRect result = *this;
    auto& c = result.radii.corners;
    // Clamped so that sums stay finite, and a negative radius cannot cancel its neighbour.
    const auto clamp_radius = [](double radius) { return radius > 0 ? std::min(radius, 1e300) : 0.0; };
    for (Size& corner : c) corner = {clamp_radius(corner.width), clamp_radius(corner.height)};
    double factor = 1;
    const auto fit = [&factor](double length, double sum) {
      if (sum > length && sum > 0) factor = std::min(factor, std::max(length, 0.0) / sum);
    };
    fit(rect.width, std::max(c[0].width + c[1].width, c[3].width + c[2].width));
    fit(rect.height, std::max(c[0].height + c[3].height, c[1].height + c[2].height));
    for (Size& corner : c)
      corner = corner.empty() ? Size{} : Size{corner.width * factor, corner.height * factor};
    return result;
  }
  /// The inner edge of a border with these widths.
  constexpr RoundedRect inset(const Insets& by) const {
    const auto c = fitted().radii.corners;
    const auto shrink = [](Size corner, double dx, double dy) {
      const Size inner{corner.width - dx, corner.height - dy};
      return corner.empty() || inner.empty() ? Size{} : inner;
    };
    return {rect.inset(by),
            {{shrink(c[0], by.left, by.top), shrink(c[1], by.right, by.top),
              shrink(c[2], by.right, by.bottom), shrink(c[3], by.left, by.bottom)}}};
  }
  friend constexpr bool operator==(const RoundedRect&, const RoundedRect&) = default;
};

struct PixelSize {
  std::uint32_t width = 0, height = 0;

  friend constexpr bool operator==(PixelSize, PixelSize) = default;
};

struct PixelRect {
  std::int32_t x = 0, y = 0, width = 0, height = 0;

  friend constexpr bool operator==(PixelRect, PixelRect) = default;
};

}  // namespace smalti
