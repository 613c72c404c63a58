// The properties of a node while its keys are applied, and the table of the functions that apply them.
#pragma once

#include <smalti/box.hpp>

#include <span>

#include "css/values.hpp"
#include "css/variables.hpp"

namespace smalti::formats {

/// The longhands of a background or a mask. There is a layer for each image, and shorter lists repeat.
struct LayerLists {
  struct Repeats {
    ImageLayer::Repeat x, y;
  };
  /// None for `text`.
  using Clip = std::optional<BoxEdge>;

  std::vector<BoxImage> images;
  std::vector<Length> xs, ys;
  std::vector<ImageLayer::Sizing> sizes;
  std::vector<Repeats> repeats;
  std::vector<BoxEdge> origins;
  std::vector<Clip> clips;
  std::vector<ImageLayer::Attachment> attachments;

  /// Empty if the result would be a single layer with no effect.
  std::vector<ImageLayer> layers(BoxEdge default_origin) const;
};

struct PathStyle {
  /// `currentcolor` is inherited as a keyword, so it is resolved last.
  struct SvgPaint {
    std::optional<Color> color;
    bool current = false;
  };

  SvgPaint fill{black}, stroke;
  FillRule fill_rule = FillRule::nonzero;
  Length width{1}, dash_offset;
  std::vector<Length> dashes;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::miter;
  double miter_limit = 4;
};

struct InheritedStyle {
  Shared<TextStyle> text;
  Shared<PathStyle> path;
  std::shared_ptr<const CustomProperties> variables;
  /// Until a font size is given, browsers make `monospace` text smaller than other text.
  bool has_font_size = false;
  TextAlign align = TextAlign::start;
  bool right_to_left = false, visible = true, hit_testable = true;
  ImageRendering image_rendering = ImageRendering::smooth;
  Color scrollbar_thumb = Overflow{}.scrollbar_thumb, scrollbar_track = Overflow{}.scrollbar_track;
};

struct Style {
  explicit Style(const InheritedStyle& from_parent);

  /// A mutable reference. Borders and the outline start as `medium none currentcolor`.
  Edges& edges(const Scanner& in);
  TextStyle& text() { return inherited.text.edit(); }

  const InheritedStyle& parent;
  InheritedStyle inherited;
  Box box;
  LayerLists background, mask;
  Picture picture;
  bool ellipsis = false;
  std::uint32_t max_lines = 0;
};

struct Property {
  std::string_view name;
  void (*apply)(Scanner& in, Style& style);
};

std::span<const Property> background_properties();
std::span<const Property> border_properties();
std::span<const Property> border_image_properties();
std::span<const Property> effect_properties();
std::span<const Property> space_properties();
std::span<const Property> content_properties();
std::span<const Property> font_properties();
std::span<const Property> text_properties();

/// `name` is in lower case, and may have the prefix -webkit-. Null if there is no such property.
const Property* find_property(std::string_view name);
bool is_text_property(const Property& property);
std::vector<std::string_view> property_names();
/// Those of the CSS specifications, whether or not they are supported.
std::vector<std::string_view> standard_property_names();

/// Throws a ReadError that says what is wrong with the value, but not where it is.
void apply_property(const Property& property, std::string_view value, const ValueContext& context,
                    Style& style);

}  // namespace smalti::formats
