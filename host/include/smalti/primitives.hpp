// Drawing primitives, shared by DisplayList and SceneBuilder.
#pragma once

#include <smalti/effects.hpp>
#include <smalti/font.hpp>
#include <smalti/paint.hpp>
#include <smalti/path.hpp>

#include <variant>

namespace smalti {

/// A rounded rectangle, filled with a paint.
struct BoxFill {
  RoundedRect box;
  Paint paint;
  /// Snaps the size independently of the position, to at least one device pixel, so that a caret or a rule
  /// has the same thickness everywhere.
  bool hairline = false;
};

enum class BorderStyle { none, hidden, solid, dotted, dashed, double_line, groove, ridge, inset, outset };

struct BorderSide {
  double width = 0;
  Color color;
  BorderStyle style = BorderStyle::solid;

  friend bool operator==(const BorderSide&, const BorderSide&) = default;
};

/// Whose look to give what CSS leaves to the browser: dashes, dots, waves and the colours of a bevel.
enum class LineLook {
  webrender,
  /// A BoxTree's and a Paragraph's. A transform scales such a line with its pattern, and its width is not
  /// snapped again afterwards.
  chromium,
};

/// A CSS border. `box` is its outer edge.
struct Border {
  RoundedRect box;
  Sides<BorderSide> sides;
  LineLook look = LineLook::webrender;
};

enum class NinePatchRepeat { stretch, repeat, round, space };

/// As CSS's border-image.
struct NinePatch {
  Rect rect;
  Insets widths;
  /// An image or a gradient. `slices` are measured in its tile's size.
  Paint source;
  Insets slices;
  NinePatchRepeat repeat_x = NinePatchRepeat::stretch, repeat_y = NinePatchRepeat::stretch;
  /// Also paints the centre slice.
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

/// Positions a path: p' = origin + offset + scale × p. A stroke's width is scaled too.
struct PathPlacement {
  /// The origin of the box that contains the path. It is snapped to device pixels, as a box is.
  Point origin;
  /// From `origin` to the path's (0, 0). It is not snapped.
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

/// Glyphs that refer to their font by key, for an app that builds display lists without access to fonts.
struct KeyedGlyphs {
  /// The glyphs are clipped to it.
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
  /// Chromium's wave runs along the middle of `rect`, and takes its height and length from `wave_thickness`.
  LineLook look = LineLook::webrender;
};

/// CSS's backdrop-filter: filters what is painted beneath the box. The backdrop root is the nearest enclosing
/// group with effects.
struct BackdropFilter {
  RoundedRect box;
  std::vector<Filter> filters;
  /// Takes the backdrop from beneath that group instead, as for a box with both a backdrop filter and other
  /// effects. Under perspective, only a plane's first item can read the backdrop beneath the plane.
  bool looks_past_group = false;
};

/// An invisible region for hit testing.
struct HitArea {
  RoundedRect box;
  HitTag tag;
};

/// An iframe: embeds another pipeline, translated to the origin of `rect` and clipped to it.
struct VirtualView {
  Rect rect;
  PipelineId pipeline;
};

using Primitive = std::variant<BoxFill, Border, NinePatch, BoxShadow, PathFill, PathStroke, Glyphs,
                               KeyedGlyphs, DecorationLine, BackdropFilter, HitArea, VirtualView>;

}  // namespace smalti
