#pragma once

#include <deque>

#include "core/layout_box.hpp"

namespace smalti::layout {

/// What decides which boxes an element has, and where they stand in the box tree.
struct BoxShape {
  Display display = Display::none;
  bool is_absolute = false, is_floating = false, is_replaced = false, is_measured = false;
  bool has_columns = false, spans_columns = false;
  Element::Role role = Element::Role::none;
  std::int32_t order = 0;
  std::optional<std::int32_t> ordinal;
  bool is_fixed = false;

  static BoxShape of(const Element& element);
  friend bool operator==(const BoxShape&, const BoxShape&) = default;
};

/// An element or a text node.
struct Node {
  Node *parent = nullptr, *first_child = nullptr, *last_child = nullptr, *previous = nullptr, *next = nullptr;
  /// The generation rises when the node is removed and when its slot is used again, so it is odd in a free
  /// slot.
  LayoutNode id;
  std::uint32_t depth = 0;
  bool is_text = false;
  /// It is in the store's `edited`.
  bool is_listed = false;
  /// Its element or its text has changed, or its list of children has.
  bool is_edited = false, has_new_children = false;

  // The rest, but for `text` and `element`, is as of the last layout.

  /// It is text that collapses to nothing between blocks.
  bool is_blank = false;
  std::int32_t ordinal = 0;
  BoxShape shape;
  std::unique_ptr<LayoutBox> box;
  /// For text, the box whose lines hold it.
  LayoutBox* text_container = nullptr;
  /// For an inline element, each span of it, and each block inside it.
  struct Part {
    LayoutBox* box;
    std::optional<std::uint32_t> span;
  };
  std::vector<Part> parts;

  std::string text;
  Element element;
};

/// The tree that the app edits, with a list of the edits.
class NodeStore {
 public:
  explicit NodeStore(Element root);

  Node& root() { return nodes_.front(); }
  /// Null if it is not in the tree.
  Node* find(LayoutNode id);
  std::size_t size() const { return nodes_.size() - free_slots_.size(); }
  std::size_t element_count() const { return size() - text_count_; }
  const std::deque<Node>& slots() const { return nodes_; }

  /// Before `next`, or last if that is null.
  Node& insert(Node& parent, Node* next, bool is_text);
  void remove(Node& node);
  void note_edit(Node& node);

  /// Takes away the boxes of the node and of its descendants.
  void discard_boxes(Node& top);
  void discard(std::unique_ptr<LayoutBox> box);

  /// The nodes that have a flag set, and perhaps some that have since been removed.
  std::vector<Node*> edited;
  /// They are kept until the next layout ends, because fragments and other boxes still point to them.
  std::vector<std::unique_ptr<LayoutBox>> discarded;

 private:
  void list(Node& node);

  /// A deque, so that nodes never move.
  std::deque<Node> nodes_;
  std::vector<Node*> free_slots_;
  std::size_t text_count_ = 0;
};

}  // namespace smalti::layout
