// What can be done to a group of items as a whole.
#pragma once

#include <smalti/export.hpp>
#include <smalti/paint.hpp>
#include <smalti/path.hpp>

#include <array>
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

/// As SVG's feColorMatrix: for each of r, g, b and a, a row of four factors and a constant.
/// The named ones are the CSS filter functions, where 1 is 100%.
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
  /// Keeps the shape of what is painted, and gives it one colour.
  static ColorMatrix silhouette(Color color);

  friend bool operator==(const ColorMatrix&, const ColorMatrix&) = default;
};

/// As SVG's feComponentTransfer, with a function for each of r, g, b and a.
struct ComponentTransfer {
  enum class Kind { identity, table, discrete, linear, gamma };
  struct Function {
    Kind kind = Kind::identity;
    /// The table; slope and intercept; or amplitude, exponent and offset.
    std::vector<double> values;
  };
  std::array<Function, 4> functions;
};

using Filter = std::variant<Blur, DropShadow, ColorMatrix, ComponentTransfer>;

/// Shows what is inside the box, or with `outside` what is not.
struct BoxClip {
  RoundedRect box;
  bool outside = false;
};

struct PathClip {
  Path path;
  FillRule rule = FillRule::nonzero;
};

/// Multiplies by the alpha of the paints, laid over each other. Nothing shows outside `rect`.
struct MaskClip {
  Rect rect;
  std::vector<Paint> paints;
};

using Clip = std::variant<BoxClip, PathClip, MaskClip>;

/// How a group is laid on what is beneath it: filtered, then clipped, then faded, then blended.
struct Effects {
  Bindable<float> opacity{1};
  std::vector<Filter> filters;
  BlendMode blend_mode = BlendMode::normal;
  /// Keeps blend modes inside from seeing what is outside. Each of the effects above does so too.
  bool isolate = false;
};

}  // namespace smalti
