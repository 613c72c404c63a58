// Layout units. As in Chromium, every length is truncated to a multiple of 1/64 px when it enters layout.
// They are held in doubles, where sums of such multiples are exact and cannot overflow. So a box that is
// sized to its content always has room for that content, and equal constraints compare equal.
#pragma once

#include <smalti/box_image.hpp>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>

namespace smalti::layout {

using Px = double;
/// Unset if the size is indefinite.
using MaybePx = std::optional<Px>;

inline constexpr Px unit = 1.0 / 64;
inline constexpr Px unlimited = std::numeric_limits<Px>::infinity();
inline constexpr Px largest_length = 1U << 31U;

/// Truncates towards zero, and clamps. What is not a number becomes 0.
inline Px to_units(double pixels) {
  if (!(pixels > -largest_length && pixels < largest_length))
    return pixels > 0 ? largest_length : pixels < 0 ? -largest_length : 0;
  constexpr double rounding_error = 1e-5;
  const double units = pixels * 64 + (pixels < 0 ? -rounding_error : rounding_error);
  return static_cast<double>(static_cast<std::int64_t>(units)) * unit;
}

/// For sizes that are not negative.
inline Px round_to_units(double pixels) {
  return to_units(pixels + unit / 2);
}
inline Px ceil_to_units(double pixels) {
  return to_units(pixels + unit * 0.999);
}

inline Px resolve(const Length& length, Px whole) {
  return to_units(length.of(whole));
}

/// Unset for a percentage of an indefinite size.
inline MaybePx resolve_if_definite(const Length& length, MaybePx whole) {
  if (!whole && length.has_percent()) return std::nullopt;
  return resolve(length, whole.value_or(0));
}

/// The limits of a size, or a min-content and a max-content size.
struct MinMax {
  Px min = 0, max = 0;

  /// The minimum wins. With content sizes, this is the fit-content size.
  Px clamp(Px size) const { return std::max(min, std::min(size, max)); }
  MinMax operator+(Px extra) const { return {min + extra, max + extra}; }
  void encompass(const MinMax& other) { *this = {std::max(min, other.min), std::max(max, other.max)}; }
};

/// Text is always horizontal, so x is the inline axis and y the block axis.
enum class Axis : std::uint8_t { x, y };

constexpr Axis other(Axis axis) {
  return axis == Axis::x ? Axis::y : Axis::x;
}

template <class T>
struct PerAxis {
  T x{}, y{};

  constexpr T& operator[](Axis axis) { return axis == Axis::x ? x : y; }
  constexpr const T& operator[](Axis axis) const { return axis == Axis::x ? x : y; }
  friend bool operator==(const PerAxis&, const PerAxis&) = default;
};

/// The side at which an axis starts, in a box of this direction.
template <class T>
constexpr const T& start_side(const Sides<T>& sides, Axis axis, bool right_to_left) {
  return axis == Axis::y ? sides.top : right_to_left ? sides.right : sides.left;
}
template <class T>
constexpr const T& end_side(const Sides<T>& sides, Axis axis, bool right_to_left) {
  return axis == Axis::y ? sides.bottom : right_to_left ? sides.left : sides.right;
}

constexpr Px sum(const Insets& sides, Axis axis) {
  return axis == Axis::x ? sides.left + sides.right : sides.top + sides.bottom;
}

}  // namespace smalti::layout
