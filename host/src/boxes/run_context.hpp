// All that the painting of a run of siblings takes from its ancestors. A run is painted again when it is
// edited, or when a part of its context that it used has changed. So moving or resizing a box seldom repaints
// its children.
#pragma once

#include <smalti/display_list.hpp>

#include <optional>

#include "base/pixel_grid.hpp"

namespace smalti::detail {

/// A set of the parts of a context.
using ContextInputs = std::uint8_t;
namespace context_input {
inline constexpr ContextInputs always = 1, width = 2, content_box = 4, pixel_phase = 8, canvas = 16,
                               fixed_block = 32;
/// Those that a box hands on to its children as they are.
inline constexpr ContextInputs inherited = pixel_phase | canvas | fixed_block;
}  // namespace context_input

/// What a box is to its children.
struct ParentInfo {
  struct Traits {
    /// Of the children.
    std::uint64_t depth = 0;
    /// See PlacedBox::snapped.
    bool snapped = false;
    bool preserves_3d = false, scrolls = false;
    /// Whether a clip or a sticky frame lies between the children and the containing block of an absolute
    /// box, and between that and the containing block of a fixed one.
    bool absolute_escapes = false, fixed_escapes = false;

    friend bool operator==(const Traits&, const Traits&) = default;
  };

  Traits traits;
  Rect padding_box, content_box;
  /// The containing block of a fixed box.
  Rect fixed_block;
};

struct RunContext {
  /// Changes with the paint options and the fonts.
  std::uint64_t epoch = 0;
  ParentInfo parent;
  std::optional<Perspective> perspective;
  PixelGrid grid;
  /// The root's border box.
  Rect canvas;
};

inline ContextInputs changed_inputs(const RunContext& a, const RunContext& b) {
  const bool same_perspective = a.perspective && b.perspective
                                    ? a.perspective->distance == b.perspective->distance &&
                                          a.perspective->origin == b.perspective->origin
                                    : !a.perspective && !b.perspective;
  const auto unless = [](bool same, ContextInputs input) { return same ? 0 : input; };
  return static_cast<ContextInputs>(
      unless(a.epoch == b.epoch && a.parent.traits == b.parent.traits && same_perspective,
             context_input::always) |
      unless(a.parent.padding_box.width == b.parent.padding_box.width, context_input::width) |
      unless(a.parent.content_box == b.parent.content_box, context_input::content_box) |
      unless(a.grid.phase == b.grid.phase, context_input::pixel_phase) |
      unless(a.canvas == b.canvas, context_input::canvas) |
      unless(a.parent.fixed_block == b.parent.fixed_block, context_input::fixed_block));
}

}  // namespace smalti::detail
