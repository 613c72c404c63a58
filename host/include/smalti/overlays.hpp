#pragma once

namespace smalti {

/// Outlines that a renderer can draw over its frames, for debugging. They combine with `|`.
enum class Overlay : unsigned {
  none = 0,
  /// Blue: the pixels that each item may touch.
  primitives = 1,
  /// Magenta: what each clip lets through.
  clips = 2,
  /// Orange: the content of each group, where its spatial node puts it.
  spaces = 4,
  /// Green.
  hit_areas = 8,
  /// Grey: the tiles in which damage is kept.
  tiles = 16,
  /// Red: what had to be repainted.
  damage = 32,
};

constexpr Overlay operator|(Overlay a, Overlay b) {
  return static_cast<Overlay>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr Overlay operator&(Overlay a, Overlay b) {
  return static_cast<Overlay>(static_cast<unsigned>(a) & static_cast<unsigned>(b));
}

}  // namespace smalti
