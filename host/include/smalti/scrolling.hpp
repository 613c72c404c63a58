#pragma once

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>
#include <smalti/names.hpp>

#include <limits>
#include <optional>

namespace smalti {

/// Moves its content by an offset that a transaction can change. It adds no coordinate origin.
struct ScrollFrame {
  /// May be empty, for a frame that nothing will scroll.
  ScrollId id;
  Rect viewport;
  /// What can be scrolled into the viewport, where it lies at offset 0. Offsets are clamped to it.
  Rect content;
  /// Holds until a transaction scrolls the frame. Positive values move the content up and to the left.
  Point offset;
};

/// As CSS's sticky positioning, against the nearest scroll frame.
struct StickyFrame {
  Rect rect;
  /// How near each side of the viewport `rect` may come; none for a side that does not hold it.
  Sides<std::optional<double>> margins;
  /// How far it may be moved, which keeps it inside its containing block.
  Point min_offset{-std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
  Point max_offset{std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  /// A part of the offset that the coordinates already include, and that may be undone.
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

/// Bars that lie over a scroll frame's content, on each axis that can scroll. The thumbs follow the
/// offset with no new display list.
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
