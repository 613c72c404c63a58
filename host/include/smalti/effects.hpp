// Clips, filters and blend modes: the effects that apply to a group of items as a whole.
#pragma once

#include <smalti/export.hpp>
#include <smalti/paint.hpp>
#include <smalti/path.hpp>

#include <array>
#include <optional>
#include <variant>
#include <vector>

namespace smalti {

enum class BlendMode {
  normal,
  multiply,
  screen,
  overlay,
  darken,
  lighten,
  color_dodge,
  color_burn,
  hard_light,
  soft_light,
  difference,
  exclusion,
  hue,
  saturation,
  color,
  luminosity,
  plus_lighter,
};

struct Blur {
  Size sigma;
};

struct DropShadow {
  Point offset;
  double sigma = 0;
  Color color;
};

/// SVG's feColorMatrix: a row-major 4×5 matrix, with (r', g', b', a') = M × (r, g, b, a, 1). The factory
/// functions are the CSS filter functions, where 1 is 100%.
struct SMALTI_API ColorMatrix {
  std::array<float, 20> values{1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0};

  static ColorMatrix brightness(double amount);
  static ColorMatrix contrast(double amount);
  static ColorMatrix grayscale(double amount);
  static ColorMatrix hue_rotate(double degrees);
  static ColorMatrix invert(double amount);
  static ColorMatrix opacity(double amount);
  static ColorMatrix saturate(double amount);
  static ColorMatrix sepia(double amount);
  /// Replaces every pixel's colour with `color`, and multiplies its alpha by `color.a`.
  static ColorMatrix silhouette(Color color);

  friend bool operator==(const ColorMatrix&, const ColorMatrix&) = default;
};

/// As SVG's feComponentTransfer, with a function for each of r, g, b and a.
struct ComponentTransfer {
  enum class Kind { identity, table, discrete, linear, gamma };
  struct Function {
    Kind kind = Kind::identity;
    /// `table` and `discrete`: the table. `linear`: slope, intercept. `gamma`: amplitude, exponent, offset.
    std::vector<double> values;
  };
  std::array<Function, 4> functions;
};

using Filter = std::variant<Blur, DropShadow, ColorMatrix, ComponentTransfer>;

/// Clips to the inside of the box, or to its outside if `outside` is set.
struct BoxClip {
  RoundedRect box;
  bool outside = false;
};

struct PathClip {
  Path path;
  FillRule rule = FillRule::nonzero;
};

/// Which of a mask layer's values is used. Luminance is that of the sRGB-encoded colour, times its alpha.
enum class MaskMode { alpha, luminance };

/// How a mask layer's value s is combined with d, the result of the layers beneath it. The first four are
/// CSS's `mask-composite`, and the rest are what else the Porter-Duff operators can do to alpha.
enum class MaskComposite {
  add,              ///< s + d - s d
  subtract,         ///< s (1 - d)
  intersect,        ///< s d
  exclude,          ///< s + d - 2 s d
  destination_out,  ///< d (1 - s)
  plus_lighter,     ///< min(s + d, 1)
  source,           ///< s
  destination,      ///< d
  clear,            ///< 0
};

struct MaskLayer {
  Paint paint;
  /// The layer's value is 0 outside it.
  std::optional<RoundedRect> clip;
  MaskMode mode = MaskMode::alpha;
  MaskComposite composite = MaskComposite::add;
};

/// Content is multiplied by the mask, which is 0 outside `rect`. The alphas of `paints` are composited
/// source-over, and then each of `layers` over that, from the first to the last.
struct MaskClip {
  Rect rect;
  std::vector<Paint> paints;
  std::vector<MaskLayer> layers{};
};

using Clip = std::variant<BoxClip, PathClip, MaskClip>;

/// How a group is composited. The order is filters, clips, opacity, blend mode.
struct Effects {
  Bindable<float> opacity{1};
  std::vector<Filter> filters;
  BlendMode blend_mode = BlendMode::normal;
  /// CSS's `isolation: isolate`: content inside blends only with the group, not with its backdrop. Each of
  /// the effects above also isolates.
  bool isolate = false;
};

}  // namespace smalti
