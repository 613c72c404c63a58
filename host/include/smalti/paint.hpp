#pragma once

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/names.hpp>

#include <memory>
#include <variant>
#include <vector>

namespace smalti {

/// Offsets may lie outside 0 to 1. One that is lower than the one before is raised to it.
struct GradientStop {
  double offset = 0;
  Color color;
};

struct LinearGradient {
  Point start, end;
};

/// Offset 1 lies on the ellipse.
struct RadialGradient {
  Point center;
  Size radius;
};

/// Offset 0 lies at `from_degrees`, clockwise from the top, and offset 1 a whole turn further.
struct ConicGradient {
  Point center;
  double from_degrees = 0;
};

/// Colours are mixed premultiplied, in sRGB.
struct Gradient {
  std::variant<LinearGradient, RadialGradient, ConicGradient> geometry;
  std::vector<GradientStop> stops;
  /// Repeats the span from the first stop to the last.
  bool repeats = false;
};

enum class ImageRendering { smooth, pixelated };

struct ImagePattern {
  std::variant<ImageRef, ImageKey> image;
  ImageRendering rendering = ImageRendering::smooth;
  /// The part of the image to show, in its own pixels. Empty for all of it.
  Rect source;
};

/// Where a gradient or an image lies. Outside its tiles it is transparent.
struct Tiling {
  /// An image is stretched over it, and a gradient's points count from its corner. A gradient may leave it
  /// as it is: it then fills the plane, and its points are those of the item.
  Rect tile;
  bool repeat_x = false, repeat_y = false;
  /// The gap between repeats.
  Size spacing;
};

/// What fills a shape. A copy is cheap.
class Paint {
 public:
  struct Pattern {
    std::variant<Gradient, ImagePattern, PropertyKey> source;
    Tiling tiling;
  };

  Paint(Color color = black) : color_(color) {}
  /// A colour that a transaction can change.
  Paint(Color initial, PropertyKey key) : Paint(initial, Pattern{std::move(key), {}}) {}
  Paint(Gradient gradient, const Tiling& tiling = {}) : Paint(white, Pattern{std::move(gradient), tiling}) {}
  /// `tint` multiplies the image.
  Paint(ImagePattern image, const Tiling& tiling, Color tint = white)
      : Paint(tint, Pattern{std::move(image), tiling}) {}

  /// The colour, or what multiplies the gradient or the image.
  Color color() const { return color_; }
  /// Null for a plain colour.
  const Pattern* pattern() const { return pattern_.get(); }

 private:
  Paint(Color color, Pattern pattern)
      : color_(color), pattern_(std::make_shared<const Pattern>(std::move(pattern))) {}

  Color color_;
  std::shared_ptr<const Pattern> pattern_;
};

}  // namespace smalti
