// The CSS properties of a box, in groups that are usually set together. They hold computed values: nothing
// is inherited, and `em` and `currentcolor` are already resolved.
#pragma once

#include <smalti/box_image.hpp>
#include <smalti/effects.hpp>
#include <smalti/shared.hpp>
#include <smalti/transform.hpp>

#include <array>
#include <optional>
#include <variant>
#include <vector>

namespace smalti {

/// Clockwise from the top left.
using CornerRadii = std::array<LengthPair, 4>;

struct Background {
  /// The first is on top. The colour lies beneath the last, and is clipped as that one is.
  std::vector<ImageLayer> layers;
};

struct Outline {
  BorderSide line{0, black, BorderStyle::none};
  double offset = 0;
};

/// As one shadow of `box-shadow`.
struct Shadow {
  Color color;
  Point offset;
  double blur_radius = 0, spread = 0;
  bool inset = false;
};

/// What lies along the edge of a box.
struct Edges {
  Sides<BorderSide> border = Sides<BorderSide>::all({0, black, BorderStyle::none});
  /// Percentages are of the parent's width.
  Sides<Length> padding;
  Outline outline;
  /// The first is on top.
  std::vector<Shadow> shadows;
};

/// CSS's `clip-path`. Lengths are relative to the reference box.
struct ClipPath {
  struct Inset {
    Sides<Length> insets;
    CornerRadii radii;
  };
  struct Ellipse {
    enum class Side { closest, farthest };
    using Radius = std::variant<Side, Length>;

    Radius x, y;
    LengthPair center = centered;
    /// Then `x` is the radius, and a percentage is of the box's diagonal / sqrt(2).
    bool circle = false;
  };
  struct Polygon {
    std::vector<LengthPair> points;
  };

  /// CSS's `shape()`: SVG's path commands, with percentages. It starts at the reference box's corner.
  struct Shape {
    /// What a point is relative to: the reference box's corner, or where its segment starts or ends.
    enum class Anchor { origin, start, end };
    struct ControlPoint {
      LengthPair offset;
      Anchor anchor = Anchor::origin;
    };
    struct Arc {
      /// Without `radius_y` it is circular, and a percentage is of the box's diagonal / sqrt(2).
      Length radius_x;
      std::optional<Length> radius_y;
      double degrees = 0;
      bool large = false, clockwise = false;
    };
    struct Command {
      enum class Verb { move, line, horizontal, vertical, curve, smooth, arc, close };

      Verb verb = Verb::line;
      /// `horizontal` uses only x, and `vertical` only y.
      LengthPair to;
      /// CSS's `by`: `to` is relative to the segment's start.
      bool relative = false;
      /// One or two for a quadratic or a cubic `curve`. `smooth` implies the first, and so takes one fewer.
      std::vector<ControlPoint> controls;
      Arc arc;
    };

    std::vector<Command> commands;
  };

  /// Without a shape, it is the reference box with its rounded corners.
  std::variant<std::monostate, Inset, Ellipse, Polygon, Path, Shape> shape;
  FillRule rule = FillRule::nonzero;
  BoxEdge reference = BoxEdge::border;
  /// CSS's `margin-box`: if set, the reference box is the border box with these margins around it.
  std::optional<Insets> margins;
};

struct Compositing {
  float opacity = 1;
  std::vector<Filter> filters, backdrop_filters;
  BlendMode blend_mode = BlendMode::normal;
  bool isolate = false;
  /// The first is on top.
  std::vector<ImageLayer> masks;
  /// It clips only if it has been set.
  Shared<ClipPath> clip_path;
};

/// A step of a transform whose percentages are of the box's own size.
struct Translation {
  LengthPair by;
  double z = 0;
};

struct Space {
  /// As in CSS, the last is applied first.
  std::vector<std::variant<Transform, Translation>> transform;
  LengthPair transform_origin = centered;
  double transform_origin_z = 0;
  /// Applies to the children.
  std::optional<double> perspective;
  LengthPair perspective_origin = centered;
  bool preserve_3d = false;
  bool backface_visible = true;
};

struct Overflow {
  /// `scroll` also stands for CSS's `auto`: bars lie over the content, and show only where it can scroll.
  enum class Mode { visible, clip, hidden, scroll };

  Mode x = Mode::visible, y = Mode::visible;
  Point scroll;
  /// What sticks out to the left can be scrolled to, at negative offsets, instead of what does to the right.
  bool right_to_left = false;
  /// Zero for no bars.
  double scrollbar_width = 12;
  Color scrollbar_thumb = black.with_alpha(0.45F), scrollbar_track = transparent;
};

}  // namespace smalti
