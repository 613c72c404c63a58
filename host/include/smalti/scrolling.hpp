#pragma once

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>
#include <smalti/names.hpp>

#include <limits>
#include <optional>

namespace smalti {

/// A spatial node that translates its content by a scroll offset, which a transaction can change. It does not
/// establish a new coordinate origin.
struct ScrollFrame {
  /// May be empty if no transaction will scroll the frame.
  ScrollId id;
  Rect viewport;
  /// The scrollable overflow rectangle, at offset 0. Offsets are clamped so that the viewport stays inside
  /// it.
  Rect content;
  /// The initial offset, used until a transaction scrolls the frame. Positive values move the content up and
  /// left.
  Point offset;
};

/// CSS's `position: sticky`, relative to the nearest scroll frame.
struct StickyFrame {
  Rect rect;
  /// The sticky insets: the minimum distance from `rect` to each side of the viewport. Unset means `auto`.
  Sides<std::optional<double>> margins;
  /// The range of the sticky offset, which keeps the box inside its containing block.
  Point min_offset{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
  Point max_offset{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  /// The sticky offset that the coordinates already include. Scrolling back can undo it.
  Point applied_offset;
};

/// The low byte of a hit tag in the namespace `HitTag::scrollbar_part`.
enum class ScrollbarPart : std::uint8_t {
  vertical_track,
  vertical_thumb,
  up_button,
  down_button,
  horizontal_track,
  horizontal_thumb,
  left_button,
  right_button,
};

/// Overlay scrollbars, on each axis that can scroll. The thumbs track the offset without a new display list.
struct Scrollbars {
  double thickness = 12;
  Color thumb = black.with_alpha(0.45F);
  Color track = transparent;
  bool buttons = false;
  /// Bind it to fade the bars out.
  Bindable<float> opacity{1};
  /// The id in the hit tags of their parts.
  std::uint64_t hit_id = 0;
};

}  // namespace smalti
