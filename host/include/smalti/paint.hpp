#pragma once

#include <smalti/color.hpp>
#include <smalti/geometry.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/names.hpp>

#include <memory>
#include <variant>
#include <vector>

namespace smalti {

/// Offsets may lie outside 0 to 1. As in CSS, an offset below the previous one is clamped to it.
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

/// Offset 0 is at `from_degrees`, clockwise from the top, and offset 1 is 360 degrees further.
struct ConicGradient {
  Point center;
  double from_degrees = 0;
};

/// Colours are interpolated in premultiplied sRGB.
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
  /// The source rectangle, in image pixels. Empty means the whole image.
  Rect source;
};

/// Positions and repeats a gradient or an image. The paint is transparent outside its tiles.
struct Tiling {
  /// An image is scaled to fill it, and a gradient's points are relative to its origin. A gradient may leave
  /// it empty: the gradient is then unbounded, and its points are in the item's coordinates.
  Rect tile;
  bool repeat_x = false, repeat_y = false;
  /// The gap between repeats.
  Size spacing;
};

/// A solid colour, a gradient or an image. Cheap to copy.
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

  /// The solid colour, or the tint that multiplies the gradient or the image.
  Color color() const { return color_; }
  /// Null for a solid colour.
  const Pattern* pattern() const { return pattern_.get(); }

 private:
  Paint(Color color, Pattern pattern)
      : color_(color), pattern_(std::make_shared<const Pattern>(std::move(pattern))) {}

  Color color_;
  std::shared_ptr<const Pattern> pattern_;
};

}  // namespace smalti
