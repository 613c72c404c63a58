#pragma once

namespace smalti {

/// Debug overlays that a renderer can draw over its frames. Combine them with `|`.
enum class Overlay : unsigned {
  none = 0,
  /// Blue: each item's device bounds.
  primitives = 1,
  /// Magenta: each clip's bounds.
  clips = 2,
  /// Orange: each group's content bounds, transformed by its spatial node.
  spaces = 4,
  /// Green: each hit area.
  hit_areas = 8,
  /// Grey: the tile grid in which damage is tracked.
  tiles = 16,
  /// Red: the repainted region.
  damage = 32,
};

constexpr Overlay operator|(Overlay a, Overlay b) {
  return static_cast<Overlay>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr Overlay operator&(Overlay a, Overlay b) {
  return static_cast<Overlay>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}

}  // namespace smalti
