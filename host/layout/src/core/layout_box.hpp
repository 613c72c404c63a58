#pragma once

#include <smalti/layout/layout_tree.hpp>

#include "core/fragment.hpp"
#include "core/inline_content.hpp"

namespace smalti::layout {

struct TableGrid;

constexpr bool is_inline_level(Display display) {
  return display >= Display::inline_flow && display <= Display::inline_table;
}

inline bool has_filter(const Box& box) {
  return !box.compositing->filters.empty() || !box.compositing->backdrop_filters.empty();
}

/// Whether the BoxTree places fixed descendants against this box.
inline bool has_fixed_block(const Box& box) {
  return !box.space->transform.empty() || box.space->perspective || box.space->preserve_3d || has_filter(box);
}

/// A node of CSS's box tree: an element's principal box, or an anonymous one. Text and ordinary inline boxes
/// are items of an InlineContent instead.
struct LayoutBox {
  enum class Kind : std::uint8_t {
    block,
    columns,
    flex,
    grid,
    replaced,
    measured,
    table,
    // From here on, a box has no algorithm of its own: an ancestor's makes its fragment.
    row_group,
    row,
    column_group,
    column,
    /// An inline box that needs a node of the BoxTree, such as a positioned or a translucent one.
    inline_layer,
  };
  /// What the box is to its parent.
  enum class Level : std::uint8_t { block, atomic_inline, floating, absolute, item, cell, caption, marker };

  LayoutBox() = default;
  LayoutBox(const LayoutBox&) = delete;
  LayoutBox& operator=(const LayoutBox&) = delete;
  ~LayoutBox() { clear_cache(); }

  void clear_cache() {
    while (cache != nullptr) cache->unlink();
  }
  bool is_table_part() const { return kind >= Kind::row_group && kind <= Kind::column; }
  bool is_absolute() const { return level == Level::absolute; }
  bool is_fixed() const { return is_absolute() && style->position == Box::Position::fixed; }
  /// It is a block whose margins and floats interact with those round it.
  bool shares_formatting_context() const {
    return kind == Kind::block && level == Level::block && !is_flow_root;
  }

  Kind kind = Kind::block;
  Level level = Level::block;
  Element::Role role = Element::Role::none;
  bool right_to_left = false;
  bool is_flow_root = false, is_scroll_container = false;
  /// Whether it is the containing block of such descendants.
  bool contains_absolute = false, contains_fixed = false;
  /// Whether its own layout needs its containing block's size in that axis.
  PerAxis<bool> uses_containing_block;
  /// Its children's percentage heights are of what its own would be.
  bool forwards_percent_height = false;
  bool clips_inline_overflow = false, is_visible = true;
  bool has_percent_edges = false, has_auto_margin = false, has_size_limits = false;
  /// It stands for the part of an inline element that is a block, and takes only its position and effects.
  bool is_continuation = false;
  /// For an inline layer: no block inside its element comes before it.
  bool is_first_part = false;
  /// Its table paints its borders, or its background colour.
  bool has_collapsed_borders = false, has_delegated_background = false;

  Shared<LayoutStyle> style;
  LayoutBox* parent = nullptr;
  /// In order-modified document order. With `inline_content`, they are the boxes among its items.
  std::vector<LayoutBox*> children;
  std::unique_ptr<InlineContent> inline_content;
  /// The head of a list that the fragments leave when they are freed.
  Fragment* cache = nullptr;
  /// With percentages taken as zero, and so `auto` margins.
  Insets border, padding, margin;
  /// Width / height, from `aspect-ratio` or from replaced content. Zero for none.
  double ratio = 0;

  /// Null for an anonymous box.
  const Element* element = nullptr;
  /// Its element, or the nearest one round it.
  LayoutNode node;
  // These are the element's as they were when the box was last updated. Holding them makes an edit copy them,
  // so the same address means the same value.
  Shared<Edges> edges;
  Shared<TextStyle> text_style;
  Shared<ParagraphStyle> paragraph;
  Shared<NaturalSize> natural_size;
  Shared<ListStyle> list;
  /// An outside list marker.
  LayoutBox* marker = nullptr;
  std::shared_ptr<const TableGrid> table_grid;

  /// Those that were made for its children.
  std::vector<std::unique_ptr<LayoutBox>> anonymous;

  /// It is no longer in the tree, and is freed when the next layout ends.
  bool is_discarded = false;
  bool is_queued = false;

  /// What has been written to the BoxTree.
  struct Output {
    std::optional<NodeId> node;
    FragmentRef fragment;
    /// In the parent's border box.
    Rect rect;
    /// The element has been edited, or `fragment` has been laid out again.
    bool element_changed = true, fragment_changed = true;
    /// The nodes of the fragment's underlays and overlays.
    std::vector<NodeId> extra_nodes;
  } output;

  /// For the root or an absolutely positioned box, which no parent's algorithm lays out.
  struct Standalone {
    Rect static_position;
    std::vector<FragmentRef> inputs;
    /// It has had a fixed descendant. Its parent must know that without laying it out.
    bool holds_fixed = false;
  };
  std::unique_ptr<Standalone> standalone;
};

}  // namespace smalti::layout
