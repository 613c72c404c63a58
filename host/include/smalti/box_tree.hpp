#pragma once

#include <smalti/box.hpp>
#include <smalti/display_list.hpp>
#include <smalti/export.hpp>
#include <smalti/font_context.hpp>
#include <smalti/result.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace smalti {

class Engine;
class GpuValueCache;

namespace detail {
struct BoxStore;
}

/// A node of one tree. Once the node is removed, its id names no other.
struct NodeId {
  std::uint32_t index = 0, generation = 0;

  friend constexpr bool operator==(NodeId, NodeId) = default;
};

struct BoxPaintOptions {
  /// Device pixels to a logical one. Borders are a whole number of them wide, which moves what is inside.
  double device_scale = 1;
  /// The ids of the boxes whose transform and opacity a transaction can change, by `transform_key(id)` and
  /// `opacity_key(id)`. As with CSS's `will-change`, each becomes a stacking context.
  std::vector<std::string> animated;
  /// Treats every box that has an id as listed in `animated`.
  bool animate_all = false;
  /// For an app that lets people scroll. Each scrolling box is then a hit area and a scroll frame even if it
  /// has no id, and all scrollbars take their opacity from `scrollbar_opacity_key()`.
  bool interactive = false;
  /// The ids of the boxes whose background colour a transaction can change, by `background_color_key(id)`.
  std::vector<std::string> animated_colors;
};

/// The transform acts about the box's `transform_origin`.
SMALTI_API PropertyKey transform_key(std::string_view id);
SMALTI_API PropertyKey opacity_key(std::string_view id);
SMALTI_API PropertyKey background_color_key(std::string_view id);
SMALTI_API PropertyKey scrollbar_opacity_key();
/// The scroll frame of a box that has no id, from a hit on it in an interactive tree.
SMALTI_API ScrollId unnamed_scroll_id(HitTag tag);

/// Boxes that already have their places, which it paints as a browser would. A function that is given a
/// node which is not in the tree throws std::out_of_range. One thread may use a tree at a time.
class SMALTI_API BoxTree {
 public:
  explicit BoxTree(Box root = {});
  BoxTree(BoxTree&&) noexcept;
  BoxTree& operator=(BoxTree&&) noexcept;
  ~BoxTree();

  static constexpr NodeId root() { return {}; }
  /// As the last child of `parent`.
  NodeId add(NodeId parent, Box box);
  NodeId insert_before(NodeId sibling, Box box);
  /// Removes all that is inside it too. The root stays, and loses its children.
  void remove(NodeId node);

  const Box& operator[](NodeId node) const;
  /// Marks the node as changed. The reference is good for edits until the next `paint`.
  Box& edit(NodeId node);

  std::size_t size() const;
  bool contains(NodeId node) const;
  std::optional<NodeId> parent(NodeId node) const;
  std::optional<NodeId> first_child(NodeId node) const;
  std::optional<NodeId> next_sibling(NodeId node) const;
  /// Searches the whole tree.
  std::optional<NodeId> find_id(std::string_view id) const;
  /// The node that a hit area, a scroll container or a part of a scrollbar belongs to.
  std::optional<NodeId> find_hit(HitTag tag) const;

  /// Takes its fonts from here instead of from the engine that paints it. See FontContext::scoped.
  void use_fonts(FontContext fonts);
  /// Finds and opens the fonts that the text needs, so that `paint` need not.
  Result<> load_fonts(const Engine& engine);
  /// The node's text as it was last painted. Its corner lies inside the node's padding.
  std::optional<Paragraph> paragraph(NodeId node) const;

  /// A box with an id gets a hit area, and its scroll frame takes that id. The tree keeps what it painted,
  /// and the new list shares that with the last one, so a call costs O(log n) for each box that was edited.
  Result<DisplayList> paint(const Engine& engine, const BoxPaintOptions& options = {});

 private:
  friend class GpuValueCache;

  std::unique_ptr<detail::BoxStore> store_;
};

}  // namespace smalti

template <>
struct std::hash<smalti::NodeId> {
  std::size_t operator()(smalti::NodeId node) const noexcept {
    return std::hash<std::uint64_t>()(std::uint64_t{node.generation} << 32 | node.index);
  }
};
