// One glyph's COLR version 1 paint graph, as a tree: variations, palette and transforms are all resolved.
#pragma once

#include <smalti/sdk/geometry.h>

#include <array>
#include <cstdint>
#include <variant>
#include <vector>

namespace smalti::fonts {

/// Red, green, blue and alpha, from 0 to 1.
using Rgba = std::array<float, 4>;

struct ColorLine {
  enum class Extend : std::uint8_t { pad, repeat, reflect };
  struct Stop {
    float offset;
    /// Not premultiplied.
    Rgba color;
  };

  /// By offset. A solid colour has one.
  std::vector<Stop> stops;
  Extend extend = Extend::pad;
};

/// In font units, with y upwards.
struct GradientShape {
  /// The colour is constant along the direction from `start` to `rotation`.
  struct Linear {
    smalti_point start, end, rotation;
  };
  /// A two-point conical gradient.
  struct Radial {
    smalti_point start, end;
    float start_radius, end_radius;
  };
  /// In turns, anticlockwise from the x axis.
  struct Sweep {
    smalti_point center;
    float start, end;
  };

  std::variant<std::monostate, Linear, Radial, Sweep> kind;
};

/// Numbered as in the table.
enum class CompositeMode : std::uint8_t {
  clear,
  source,
  destination,
  source_over,
  destination_over,
  source_in,
  destination_in,
  source_out,
  destination_out,
  source_atop,
  destination_atop,
  exclusive_or,
  plus,
  screen,
  overlay,
  darken,
  lighten,
  color_dodge,
  color_burn,
  hard_light,
  soft_light,
  difference,
  exclusion,
  multiply,
  hue,
  saturation,
  color,
  luminosity
};

struct PaintNode {
  enum class Kind : std::uint8_t {
    /// Its children, from the bottom up.
    layers,
    /// Fills the plane with `colors`.
    fill,
    /// Its children, clipped to the outline of `glyph` or to `box`.
    glyph_clip,
    box_clip,
    /// Its second child is composited onto its first.
    composite
  };

  Kind kind = Kind::layers;
  /// From the node's font units to ems, with y downwards.
  smalti_affine to_ems{};
  std::vector<PaintNode> children;
  std::uint32_t glyph = 0;
  smalti_rect box{};
  CompositeMode mode = CompositeMode::clear;
  ColorLine colors;
  GradientShape shape;
};

/// `second` after `first`.
inline smalti_affine operator*(const smalti_affine& second, const smalti_affine& first) {
  const auto [a, b, c, d, e, f] = second;
  return {a * first.a + c * first.b, b * first.a + d * first.b,     a * first.c + c * first.d,
          b * first.c + d * first.d, a * first.e + c * first.f + e, b * first.e + d * first.f + f};
}

}  // namespace smalti::fonts
