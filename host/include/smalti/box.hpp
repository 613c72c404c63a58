#pragma once

#include <smalti/box_style.hpp>
#include <smalti/names.hpp>
#include <smalti/paragraph.hpp>
#include <smalti/path.hpp>
#include <smalti/picture.hpp>
#include <smalti/shared.hpp>
#include <smalti/text_style.hpp>

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <variant>

namespace smalti {

/// As an <svg> that holds one <path>.
struct Drawing {
  Path path;
  /// The part of the path's plane that is fitted into the box and centred there.
  std::optional<Rect> view_box;
  std::optional<Color> fill = black, stroke;
  FillRule fill_rule = FillRule::nonzero;
  StrokeStyle stroke_style;
  /// CSS's `paint-order: stroke`.
  bool stroke_first = false;
};

/// As HTML's <iframe>.
struct View {
  PipelineId pipeline;
};

/// Text that the app has laid out itself.
struct PlacedText {
  std::optional<Paragraph> paragraph;
  /// From the corner of the box's content to that of the paragraph.
  Point offset;
  ParagraphPart part;
};

/// A box's corner radii. It also takes a `Radii`, in pixels: `box.radii = Radii::all(6)`.
class BoxRadii : public Shared<CornerRadii> {
 public:
  using Shared::Shared;
  // These two are templates so that a braced list still means CornerRadii.
  template <std::same_as<Shared<CornerRadii>> Other>
  BoxRadii(Other other) : Shared(std::move(other)) {}
  template <std::same_as<Radii> Pixels>
  BoxRadii(const Pixels& radii) {
    for (std::size_t i = 0; i < 4; ++i) edit()[i] = {{radii.corners[i].width}, {radii.corners[i].height}};
  }
};

/// What a sticky box keeps to as the nearest scroll container scrolls.
struct Sticky {
  /// CSS's `top`, `right`, `bottom` and `left`: the least distance from each edge of the scrollport.
  Sides<std::optional<double>> insets;
  /// The rectangle that the border box stays inside, in the coordinates of the box's `rect`. By default it is
  /// the parent's content box, or all that the parent can scroll to if that is a scroll container.
  std::optional<Rect> containing_block;
};

/// An element with `box-sizing: border-box` that has been given its place. Set a group whole, or one property
/// of it through `edit()`: `box.compositing.edit().opacity = 0.5`.
struct Box {
  /// CSS's `position`, with `unpositioned` for `static`. It decides when a box is painted and which ancestors
  /// clip and scroll it. An absolute or a fixed box escapes those between it and its containing block.
  enum class Position : std::uint8_t { absolute, relative, sticky, fixed, unpositioned };
  /// The step of CSS's paint order to which an unpositioned box belongs. Blocks paint their backgrounds, then
  /// come the floats, then the blocks' content with the inline boxes, and then the outlines. `inline_level`
  /// also stands for inline blocks, and for flex and grid items.
  enum class Flow : std::uint8_t { block, floating, inline_level };

  /// Relative to the parent's padding box. For a fixed box, it is relative to the canvas, or to the padding
  /// box of the nearest ancestor that has a transform, a perspective or a filter, or is animated.
  Rect rect;
  Color background_color = transparent;
  /// Lies inside the padding.
  std::variant<std::monostate, Shared<Text>, Shared<Picture>, Shared<Drawing>, Shared<View>> content;
  /// Its name for hit tests, scrolling and animation. No two in a tree should be the same.
  std::string id;

  BoxRadii radii;
  Shared<Background> background;
  Shared<Edges> edges;
  Shared<BorderImage> border_image;
  Shared<Compositing> compositing;
  Shared<Space> space;
  Shared<Overflow> overflow;

  /// None for `auto`. It applies whatever the `position`, as it does to a flex item.
  std::optional<std::int32_t> z_index;
  ImageRendering image_rendering = ImageRendering::smooth;
  /// Takes that size from the text or the picture, instead of from `rect`.
  bool auto_width = false, auto_height = false;
  /// As CSS's `visibility` and `pointer-events`, for this box alone.
  bool visible = true, hit_testable = true;

  Position position = Position::absolute;
  Flow flow = Flow::block;
  /// Used if `position` is `sticky`.
  Shared<Sticky> sticky;
  /// Painted as a `Text` would be, if `content` is empty. It does not size the box.
  Shared<PlacedText> placed_text;
};

}  // namespace smalti
