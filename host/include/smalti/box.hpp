#pragma once

#include <smalti/box_style.hpp>
#include <smalti/names.hpp>
#include <smalti/path.hpp>
#include <smalti/shared.hpp>
#include <smalti/text_style.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <variant>

namespace smalti {

/// As HTML's <img>.
struct Picture {
  enum class Fit { fill, contain, cover, none, scale_down };

  ImageRef image;
  Fit fit = Fit::fill;
  LengthPair position = centered;
};

/// As an <svg> that holds one <path>.
struct Drawing {
  Path path;
  /// The part of the path's plane that is fitted into the box and centred there.
  std::optional<Rect> view_box;
  std::optional<Color> fill = black, stroke;
  FillRule fill_rule = FillRule::nonzero;
  StrokeStyle stroke_style;
};

/// As HTML's <iframe>.
struct View {
  PipelineId pipeline;
};

/// An element with `position: absolute` and `box-sizing: border-box`. Set a group whole, or one property of
/// it through `edit()`: `box.compositing.edit().opacity = 0.5`.
struct Box {
  /// Counted from the inside of the parent's border.
  Rect rect;
  Color background_color = transparent;
  /// Lies inside the padding.
  std::variant<std::monostate, Shared<Text>, Shared<Picture>, Shared<Drawing>, Shared<View>> content;
  /// Its name for hit tests, scrolling and animation. No two in a tree should be the same.
  std::string id;

  Shared<CornerRadii> radii;
  Shared<Background> background;
  Shared<Edges> edges;
  Shared<BorderImage> border_image;
  Shared<Compositing> compositing;
  Shared<Space> space;
  Shared<Overflow> overflow;

  /// None for `auto`.
  std::optional<std::int32_t> z_index;
  ImageRendering image_rendering = ImageRendering::smooth;
  /// Takes that size from the text or the picture, instead of from `rect`.
  bool auto_width = false, auto_height = false;
  /// As CSS's `visibility` and `pointer-events`, for this box alone.
  bool visible = true, hit_testable = true;
};

}  // namespace smalti
