// The items of a wrench scene that paint.
#pragma once

#include <smalti/primitives.hpp>

#include "wrench/resources.hpp"

namespace smalti::formats::wrench {

struct Painted {
  Primitive primitive;
  /// From the primitive's coordinates to the item's, for rotated or mirrored glyphs.
  std::optional<Transform> orientation;
};

/// An item that is being read, in a stacking context whose corner lies at `origin`.
struct Item {
  const Keys& keys;
  std::string_view type;
  Point origin;
  Resources& resources;

  /// From `bounds`, or else from the key that gave the item its type.
  Rect bounds() const {
    return read_rect(keys[keys.find("bounds") || !keys.find(type) ? "bounds" : type]).translated(origin);
  }
  Color color(Color fallback = black) const { return keys.get("color", read_color, fallback); }
};

/// Nothing if the type is not one that paints.
std::optional<Painted> read_painted(const Item& item);
Painted read_text(const Item& item);

/// The primitive as its shadow of this colour paints it.
Primitive recolored(Primitive primitive, Color color);

}  // namespace smalti::formats::wrench
