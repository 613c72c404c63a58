// The things that paint. A display list and a scene builder take the same ones.
#pragma once

#include <smalti/effects.hpp>
#include <smalti/font.hpp>
#include <smalti/paint.hpp>
#include <smalti/path.hpp>

#include <variant>

namespace smalti {

/// A colour, a gradient or an image, in a rectangle.
struct BoxFill {
  RoundedRect box;
  Paint paint;
  /// Keeps it at least one device pixel wide and high, and as thick wherever it lies, as a caret must be.
  bool hairline = false;
};

enum class BorderStyle { none, hidden, solid, dotted, dashed, double_line, groove, ridge, inset, outset };

struct BorderSide {
  double width = 0;
  Color color;
  BorderStyle style = BorderStyle::solid;

  friend bool operator==(const BorderSide&, const BorderSide&) = default;
};

/// Lies inside its box.
struct Border {
  RoundedRect box;
  Sides<BorderSide> sides;
};

enum class NinePatchRepeat { stretch, repeat, round, space };

/// As CSS's border-image.
struct NinePatch {
  Rect rect;
  Insets widths;
  /// An image or a gradient. The size of its tile is what `slices` cut.
  Paint source;
  Insets slices;
  NinePatchRepeat repeat_x = NinePatchRepeat::stretch, repeat_y = NinePatchRepeat::stretch;
  /// Paints the middle too.
  bool fill = false;
};

/// As CSS's box-shadow. `box` is the border box, or for an inset shadow the padding box.
struct BoxShadow {
  RoundedRect box;
  Color color;
  Point offset;
  /// Twice the Gaussian's sigma.
  double blur_radius = 0;
  double spread = 0;
  bool inset = false;
};

/// Where a path lies: its points are scaled, and then moved. A stroke's width scales with them.
struct PathPlacement {
  /// The corner of the box that the path is drawn in. It snaps to a device pixel, as a box does.
  Point origin;
  /// From there to the path's own (0, 0).
  Point offset;
  Size scale{1, 1};
};

struct PathFill {
  Path path;
  Paint paint;
  FillRule rule = FillRule::nonzero;
  PathPlacement placement;
};

struct PathStroke {
  Path path;
  Paint paint;
  StrokeStyle style;
  PathPlacement placement;
};

struct Glyphs {
  /// A point on the baseline.
  Point origin;
  GlyphRun run;
  Color color;
};

/// Glyphs of a font that the document holds, for an app that makes its lists where it has no fonts.
struct KeyedGlyphs {
  /// Nothing is painted outside it.
  Rect rect;
  /// A point on the baseline.
  Point origin;
  FontInstanceKey font;
  std::vector<Glyph> glyphs;
  Color color;
};

enum class LineStyle { solid, dotted, dashed, wavy };

/// An underline or the like, which fills `rect`.
struct DecorationLine {
  Rect rect;
  Color color;
  LineStyle style = LineStyle::solid;
  bool vertical = false;
  /// The width of a wavy line's stroke.
  double wave_thickness = 1;
};

/// Shows what lies beneath the box, filtered. It sees as far out as the nearest group with effects.
struct BackdropFilter {
  RoundedRect box;
  std::vector<Filter> filters;
  /// Sees what lies beneath that group instead, as for a box that has both a backdrop filter and effects.
  /// Under perspective, only a plane's first item can see what is beneath the plane.
  bool looks_past_group = false;
};

/// Paints nothing, and answers hit tests.
struct HitArea {
  RoundedRect box;
  HitTag tag;
};

/// Shows another pipeline, with its origin at the corner of `rect` and clipped to it.
struct VirtualView {
  Rect rect;
  PipelineId pipeline;
};

using Primitive = std::variant<BoxFill, Border, NinePatch, BoxShadow, PathFill, PathStroke, Glyphs,
                               KeyedGlyphs, DecorationLine, BackdropFilter, HitArea, VirtualView>;

}  // namespace smalti
