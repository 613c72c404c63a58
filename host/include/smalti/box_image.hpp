// CSS's images, whose sizes and places depend on the box that they are painted in.
#pragma once

#include <smalti/color_space.hpp>
#include <smalti/image_ref.hpp>
#include <smalti/length.hpp>
#include <smalti/primitives.hpp>

#include <optional>
#include <variant>
#include <vector>

namespace smalti {

struct LinearShape {
  /// Clockwise from the top.
  double degrees = 180;
  /// Takes the angle as if the box were square, so that 45 is `to top right`.
  bool to_corner = false;
};

struct RadialShape {
  enum class Extent { closest_side, closest_corner, farthest_side, farthest_corner };
  std::variant<Extent, LengthPair> radius = Extent::farthest_corner;
  /// Applies to an extent.
  bool circle = false;
  LengthPair center = centered;
};

struct ConicShape {
  double from_degrees = 0;
  LengthPair center = centered;
};

struct BoxGradient {
  struct Stop {
    /// None for a hint, which marks where its neighbours are mixed half and half.
    std::optional<Color> color;
    /// None to lie evenly between the others. In a conic gradient, 100% is a whole turn.
    std::optional<Length> position;
  };

  std::variant<LinearShape, RadialShape, ConicShape> shape;
  std::vector<Stop> stops;
  bool repeats = false;
  /// Where the colours are mixed.
  ColorSpace space = ColorSpace::srgb;
  /// The same as setting `hue_method` to `longer`.
  bool longer_hue = false;
  /// Applies in a space that has a hue.
  HueMethod hue_method = HueMethod::shorter;
};

/// The first alternative is CSS's `none`.
using BoxImage = std::variant<std::monostate, ImageRef, BoxGradient>;

enum class BoxEdge { border, padding, content };

/// One layer of a background or of a mask.
struct ImageLayer {
  enum class Repeat { repeat, no_repeat, space, round };
  enum class Fit { as_sized, contain, cover };
  enum class Attachment { scroll, fixed, local };
  struct Sizing {
    Fit fit = Fit::as_sized;
    /// None for `auto`.
    std::optional<Length> width, height;
  };

  BoxImage image;
  LengthPair position;
  Sizing size;
  Repeat repeat_x = Repeat::repeat, repeat_y = Repeat::repeat;
  BoxEdge origin = BoxEdge::padding, clip = BoxEdge::border;
  /// Shows the layer only through the glyphs of the box's text.
  bool clip_to_text = false;
  Attachment attachment = Attachment::scroll;

  /// For a background: how it blends with the layers and the colour beneath it, and with nothing else. Among
  /// layers that blend, a `local` one follows `Overflow::scroll`, but not a document's scrolling.
  BlendMode blend_mode = BlendMode::normal;

  /// The rest are for a mask. The last layer has nothing beneath it, so its `composite` is ignored.
  MaskMode mask_mode = MaskMode::alpha;
  MaskComposite composite = MaskComposite::add;
  /// CSS's `mask-clip: no-clip`, which overrides `clip`.
  bool no_clip = false;
};

/// A length plus a multiple of the border's width on that side.
struct BorderExtent {
  Length length;
  double borders = 0;
};

struct BorderImage {
  BoxImage source;
  /// In the image's own pixels.
  Sides<Length> slices = Sides<Length>::all(percent(100));
  bool fill = false;
  /// None for the size of the slice.
  Sides<std::optional<BorderExtent>> widths = Sides<std::optional<BorderExtent>>::all(BorderExtent{{}, 1});
  Sides<BorderExtent> outsets;
  NinePatchRepeat repeat_x = NinePatchRepeat::stretch, repeat_y = NinePatchRepeat::stretch;
};

}  // namespace smalti
