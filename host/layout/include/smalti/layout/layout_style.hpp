// The CSS properties that size and place a box, as computed values. Borders, padding, overflow and z-index
// are in `Box`, and the direction is in `ParagraphStyle`, because painting needs them too.
#pragma once

#include <smalti/box.hpp>
#include <smalti/inline_box.hpp>
#include <smalti/layout/grid_style.hpp>
#include <smalti/layout/shared_equality.hpp>

#include <cstdint>
#include <optional>

namespace smalti {

/// CSS's `display`. `inline_flow` is `inline`.
enum class Display : std::uint8_t {
  block,
  flow_root,
  list_item,
  flex,
  grid,
  table,
  inline_flow,
  inline_block,
  inline_flex,
  inline_grid,
  inline_table,
  table_row_group,
  table_header_group,
  table_footer_group,
  table_row,
  table_cell,
  table_column_group,
  table_column,
  table_caption,
  contents,
  none,
};

/// A value of `width`, `min-width`, `max-width`, `flex-basis` and the like. It converts from a number of
/// pixels, a `Length` and a keyword.
struct Dimension {
  /// `automatic` also stands for `none` in a maximum. `content` is for `flex-basis`.
  enum Kind : std::uint8_t { automatic, fixed, min_content, max_content, fit_content, stretch, content };

  Dimension() = default;
  Dimension(Kind keyword) : kind(keyword) {}
  Dimension(double pixels) : kind(fixed), length{pixels} {}
  Dimension(const Length& value) : kind(fixed), length(value) {}

  Kind kind = automatic;
  /// For `fixed`.
  Length length;

  friend bool operator==(const Dimension&, const Dimension&) = default;
};

/// A value of `justify-content`, `align-self` and the like (CSS Box Alignment 3).
struct Alignment {
  /// `automatic` is `auto`, which takes the parent's `align-items` or `justify-items`.
  enum Kind : std::uint8_t {
    normal,
    automatic,
    stretch,
    start,
    end,
    flex_start,
    flex_end,
    self_start,
    self_end,
    left,
    right,
    center,
    baseline,
    last_baseline,
    space_between,
    space_around,
    space_evenly,
  };
  enum class Safety : std::uint8_t { unspecified, safe, unsafe };

  constexpr Alignment(Kind keyword = normal, Safety overflow = Safety::unspecified)
      : kind(keyword), safety(overflow) {}

  Kind kind;
  Safety safety;

  friend bool operator==(const Alignment&, const Alignment&) = default;
};

enum class FlexDirection : std::uint8_t { row, row_reverse, column, column_reverse };
enum class FlexWrap : std::uint8_t { nowrap, wrap, wrap_reverse };
enum class BoxSizing : std::uint8_t { content_box, border_box };
enum class Float : std::uint8_t { none, left, right, inline_start, inline_end };
enum class Clear : std::uint8_t { none, left, right, both, inline_start, inline_end };
/// What `text-align: -webkit-center` and HTML's `align` add to `text-align`: they align child blocks too.
enum class LegacyAlign : std::uint8_t { none, left, center, right };

struct AspectRatio {
  /// Width / height. Zero for none.
  double ratio = 0;
  /// CSS's `auto` before the ratio: a replaced element's own ratio wins, and it applies to the content box.
  bool prefer_natural = false;

  friend bool operator==(const AspectRatio&, const AspectRatio&) = default;
};

/// Each property is read from the part of a table that it applies to.
struct TableStyle {
  /// `table-layout: fixed`.
  bool fixed_layout = false;
  /// `border-collapse: collapse`.
  bool collapse_borders = false;
  /// `border-spacing`.
  Size spacing;
  /// `caption-side: bottom`.
  bool caption_below = false;
  /// `empty-cells: hide`.
  bool hide_empty_cells = false;
  /// `visibility: collapse`, for a row, a column or a group of them.
  bool collapsed = false;

  friend bool operator==(const TableStyle&, const TableStyle&) = default;
};

/// CSS Multi-column Layout 1. The gap is `LayoutStyle::column_gap`.
struct ColumnStyle {
  /// Zero for `auto`.
  std::uint32_t count = 0;
  std::optional<double> width;
  BorderSide rule{0, black, BorderStyle::none};
  /// `column-span: all`, for a child of the container.
  bool span_all = false;
  /// `break-inside: avoid`.
  bool avoid_break_inside = false;

  friend bool operator==(const ColumnStyle&, const ColumnStyle&) = default;
};

/// Each member starts at its property's initial value, except that `display` is `block`.
struct LayoutStyle {
  Display display = Display::block;
  Box::Position position = Box::Position::unpositioned;
  BoxSizing box_sizing = BoxSizing::content_box;
  Float floating = Float::none;
  Clear clear = Clear::none;
  FlexDirection flex_direction = FlexDirection::row;
  FlexWrap flex_wrap = FlexWrap::nowrap;
  LegacyAlign legacy_align = LegacyAlign::none;
  Alignment justify_content, align_content, justify_items, align_items;
  Alignment justify_self = Alignment::automatic, align_self = Alignment::automatic;
  /// Size containment: in that axis the box is sized as if it were empty.
  bool contain_width = false, contain_height = false;
  std::int32_t order = 0;

  Dimension width, height, min_width, min_height, max_width, max_height;
  AspectRatio aspect_ratio;
  /// None for `auto`.
  Sides<std::optional<Length>> margin = Sides<std::optional<Length>>::all(Length{});

  double flex_grow = 0, flex_shrink = 1;
  Dimension flex_basis;
  /// None for `normal`.
  std::optional<Length> row_gap, column_gap;
  /// `top`, `right`, `bottom` and `left`. None for `auto`.
  Sides<std::optional<Length>> inset;
  /// For an inline-level box or a table cell.
  VerticalAlign vertical_align;
  /// For an inline box. A block container's is in its `ParagraphStyle`.
  UnicodeBidi unicode_bidi = UnicodeBidi::normal;

  Shared<GridTemplate> grid;
  Shared<GridPlacement> grid_placement;
  Shared<TableStyle> table;
  Shared<ColumnStyle> columns;

  friend bool operator==(const LayoutStyle&, const LayoutStyle&) = default;
};

}  // namespace smalti
