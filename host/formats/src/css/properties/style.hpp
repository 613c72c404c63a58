// An element's computed values. Each member starts at its property's initial value.
#pragma once

#include <smalti/layout/element.hpp>

#include <memory>

namespace smalti::formats {

struct CustomProperties;

/// The longhands of a background or a mask. There is a layer for each image, and shorter lists repeat.
struct LayerLists {
  struct Repeats {
    ImageLayer::Repeat x, y;
  };
  enum class Use { background, mask };
  /// None for a background's `text`, and for a mask's `no-clip`.
  using Clip = std::optional<BoxEdge>;

  std::vector<BoxImage> images;
  std::vector<Length> xs, ys;
  std::vector<ImageLayer::Sizing> sizes;
  std::vector<Repeats> repeats;
  std::vector<BoxEdge> origins;
  std::vector<Clip> clips;
  std::vector<ImageLayer::Attachment> attachments;
  std::vector<BlendMode> blends;
  std::vector<MaskMode> modes;
  std::vector<MaskComposite> composites;

  /// Empty if the result would be a single layer with no effect.
  std::vector<ImageLayer> layers(Use use) const;
};

/// A side of a border, an outline or a rule.
struct Line {
  double width = 3;
  /// None for `currentcolor`.
  std::optional<Color> color;
  BorderStyle style = BorderStyle::none;

  BorderSide resolved(Color current) const { return {width, color.value_or(current), style}; }
};

struct Lines {
  Sides<Line> border;
  Line outline;
};

/// `translate`, `rotate` and `scale`.
struct IndividualTransforms {
  std::optional<Translation> translate;
  std::optional<Transform> rotate, scale;
};

struct PathStyle {
  /// `currentcolor` is inherited as a keyword, so it is resolved last.
  struct SvgPaint {
    std::optional<Color> color;
    bool current = false;
  };

  SvgPaint fill{black}, stroke;
  float fill_opacity = 1, stroke_opacity = 1;
  FillRule fill_rule = FillRule::nonzero;
  Length width{1}, dash_offset;
  std::vector<Length> dashes;
  LineCap cap = LineCap::butt;
  LineJoin join = LineJoin::miter;
  double miter_limit = 4;
};

/// Browsers make `monospace` text smaller than other text, unless its size comes from an absolute length. So
/// a font size is both sizes, until the family is known.
struct FontSize {
  double proportional = 16, monospace = 13;
};

struct ScrollbarColors {
  Color thumb = Overflow{}.scrollbar_thumb, track = Overflow{}.scrollbar_track;
};

/// The longhands of `white-space` and `text-wrap`.
struct Wrapping {
  enum class Collapse : std::uint8_t { collapse, preserve, preserve_breaks, break_spaces };

  Collapse collapse = Collapse::collapse;
  bool wraps = true, balance = false;
};

struct InheritedStyle {
  Shared<TextStyle> text;
  Shared<PathStyle> path;
  /// Those of the element, or of the nearest ancestor that defines any.
  std::shared_ptr<const CustomProperties> variables;
  FontSize font_size;
  TextAlign align = TextAlign::start;
  std::optional<TextAlign> align_last;
  TextIndent indent;
  Wrapping wrapping;
  bool right_to_left = false, visible = true, hit_testable = true;
  /// The scheme that `color-scheme` chose.
  bool dark = false;
  ImageRendering image_rendering = ImageRendering::smooth;
  ScrollbarColors scrollbar_colors;
  LegacyAlign legacy_align = LegacyAlign::none;
  /// All but `table-layout`.
  Shared<TableStyle> table;
  Shared<ListStyle> list;
};

/// With `display: inline`.
const Shared<LayoutStyle>& initial_layout();

struct Style {
  /// What a child has before its own declarations apply.
  Style for_child() const;

  InheritedStyle inherited;
  /// The values that a Box holds just as they are. `to_box` adds the others.
  Box box;
  Shared<Lines> lines;
  Shared<LayerLists> background, mask;
  Shared<IndividualTransforms> transforms;
  /// Its image is unset.
  Shared<Picture> picture;
  UnicodeBidi bidi = UnicodeBidi::normal;
  bool ellipsis = false;
  std::uint32_t max_lines = 0;
  /// Whether `inherited.variables` are the element's own.
  bool defines_variables = false;

  /// The values that a LayoutStyle holds just as they are. `to_element` adds the others.
  Shared<LayoutStyle> layout = initial_layout();
  Shared<Line> column_rule;
  /// `display: -webkit-box`, and `-webkit-box-orient: vertical`.
  bool is_legacy_box = false, is_vertical_box = false;
};

/// It has no rectangle and no content.
Box to_box(const Style& style);
ParagraphStyle to_paragraph_style(const Style& style);
/// `box` is from `to_box`, with any content.
Element to_element(const Style& style, Box box);
/// `viewport` is what percentages are of.
Drawing to_drawing(const Style& style, Path path, Size viewport);

}  // namespace smalti::formats
