#pragma once

#include <smalti/box_tree.hpp>
#include <smalti/export.hpp>
#include <smalti/layout/element.hpp>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace smalti {

namespace layout {
struct Store;
}

/// An element or a text node of one tree. Once it is removed, its id names no other.
struct LayoutNode {
  std::uint32_t index = 0, generation = 0;

  friend constexpr bool operator==(LayoutNode, LayoutNode) = default;
};

/// What a tree is laid out in.
struct Canvas {
  /// The root's border box. A side that is unset comes from the root's style, or else fits its content.
  std::optional<double> width, height;
  /// Device pixels to a logical one. Give `BoxTree::paint` the same.
  double device_scale = 1;
  /// HTML's quirks mode: a percentage height passes over blocks whose height is `auto`. See also
  /// `ParagraphStyle::line_height_quirk`.
  bool percent_height_quirk = false;

  friend bool operator==(const Canvas&, const Canvas&) = default;
};

/// What one call of `lay_out` did.
struct LayoutStats {
  /// The runs of a layout algorithm that no cache spared.
  std::uint64_t layouts = 0;
  /// The boxes that were added to the BoxTree or edited there.
  std::uint64_t boxes_written = 0;
};

/// Elements and text, as in a DOM, which it lays out by CSS's rules into a BoxTree. It makes the anonymous
/// boxes itself. The root is the initial containing block, and establishes a formatting context.
///
/// A function that is given a node which is not in the tree, or is of the wrong kind, throws
/// std::out_of_range. One thread may use a tree at a time.
class SMALTI_API LayoutTree {
 public:
  explicit LayoutTree(Element root = {});
  LayoutTree(LayoutTree&&) noexcept;
  LayoutTree& operator=(LayoutTree&&) noexcept;
  ~LayoutTree();

  static constexpr LayoutNode root() { return {}; }
  /// As the last child of `parent`. Text is UTF-8, and has its parent's style.
  LayoutNode add(LayoutNode parent, Element element);
  LayoutNode add_text(LayoutNode parent, std::string text);
  LayoutNode insert_before(LayoutNode sibling, Element element);
  LayoutNode insert_text_before(LayoutNode sibling, std::string text);
  /// Removes all that is inside it too. The root stays, and loses its children.
  void remove(LayoutNode node);

  const Element& operator[](LayoutNode element) const;
  /// Marks the element as changed. The reference is good for edits until the next `lay_out`.
  Element& edit(LayoutNode element);
  bool is_text(LayoutNode node) const;
  const std::string& text(LayoutNode text_node) const;
  void set_text(LayoutNode text_node, std::string text);

  std::size_t size() const;
  bool contains(LayoutNode node) const;
  std::optional<LayoutNode> parent(LayoutNode node) const;
  std::optional<LayoutNode> first_child(LayoutNode node) const;
  std::optional<LayoutNode> next_sibling(LayoutNode node) const;
  /// Searches the whole tree.
  std::optional<LayoutNode> find_id(std::string_view id) const;

  /// Takes its fonts from here instead of from the engine. See FontContext::scoped. All text is shaped
  /// again, so also call it after adding a font.
  void use_fonts(FontContext fonts);

  /// Brings `boxes()` up to date, by laying out what the edits since the last call have moved. It holds the
  /// tree to the engine's limits on nodes, nesting and time. After a failure the tree is still usable.
  Result<> lay_out(const Engine& engine, const Canvas& canvas = {});
  /// The same, into a tree that the app keeps in place of `boxes()`. Give the same one each time, and at
  /// first one that has only its root.
  Result<> lay_out(const Engine& engine, const Canvas& canvas, BoxTree& target);
  /// `lay_out`, and then `BoxTree::paint` at the canvas's scale.
  Result<DisplayList> paint(const Engine& engine, const Canvas& canvas = {}, BoxPaintOptions options = {});

  /// Has the next `lay_out` size and place everything again, as a benchmark needs. Shaped text is kept.
  void forget_layout();

  // The rest gives the results of the last `lay_out`.

  /// Paint it and search it, but edit only the elements.
  BoxTree& boxes();
  const BoxTree& boxes() const;
  /// The element's border box on the canvas, before transforms and scrolling. For an inline box, it is the
  /// bounds of its fragments. None if the element has no box.
  std::optional<Rect> rect(LayoutNode element) const;
  /// The border box of each fragment, as the DOM's `getClientRects`.
  std::vector<Rect> fragment_rects(LayoutNode element) const;
  /// The element that a box of `boxes()` was made for. For an anonymous box, the nearest one round it.
  std::optional<LayoutNode> element_of(NodeId box) const;
  /// The size that the canvas would need to show all that overflows it to the right and below, without
  /// transforms. It visits every box.
  Size scroll_size() const;
  LayoutStats stats() const;

 private:
  std::unique_ptr<layout::Store> store_;
};

}  // namespace smalti
