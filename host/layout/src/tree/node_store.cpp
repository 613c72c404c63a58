#include "tree/node_store.hpp"

namespace smalti::layout {
namespace {

/// In pre-order, and without recursion, since the depth is checked only when the tree is laid out.
Node* next_within(const Node& top, Node* node) {
  if (node->first_child != nullptr) return node->first_child;
  while (node != &top && node->next == nullptr) node = node->parent;
  return node == &top ? nullptr : node->next;
}

}  // namespace

BoxShape BoxShape::of(const Element& element) {
  const LayoutStyle& style = *element.style;
  const bool is_absolute =
      style.position == Box::Position::absolute || style.position == Box::Position::fixed;
  const bool is_replaced =
      element.natural_size || !std::holds_alternative<std::monostate>(element.box.content);
  return {.display = style.display,
          .is_absolute = is_absolute,
          .is_floating = !is_absolute && style.floating != Float::none,
          .is_replaced = is_replaced && !element.measure,
          .is_measured = static_cast<bool>(element.measure),
          .has_columns = style.columns->count > 0 || style.columns->width,
          .spans_columns = style.columns->span_all,
          .role = element.role,
          .order = is_absolute ? 0 : style.order,
          .ordinal = element.ordinal,
          .is_fixed = style.position == Box::Position::fixed};
}

NodeStore::NodeStore(Element root) {
  nodes_.emplace_back().element = std::move(root);
}

Node* NodeStore::find(LayoutNode id) {
  const bool is_live = id.index < nodes_.size() && id.generation % 2 == 0 && nodes_[id.index].id == id;
  return is_live ? &nodes_[id.index] : nullptr;
}

Node& NodeStore::insert(Node& parent, Node* next, bool is_text) {
  Node* node = nullptr;
  if (free_slots_.empty()) {
    node = &nodes_.emplace_back();
    node->id.index = static_cast<std::uint32_t>(nodes_.size() - 1);
  } else {
    node = free_slots_.back();
    free_slots_.pop_back();
    ++node->id.generation;
  }
  node->is_text = is_text;
  text_count_ += is_text ? 1 : 0;
  node->depth = parent.depth + 1;
  node->parent = &parent;
  node->next = next;
  node->previous = std::exchange(next != nullptr ? next->previous : parent.last_child, node);
  (node->previous != nullptr ? node->previous->next : parent.first_child) = node;
  parent.has_new_children = true;
  list(parent);
  return *node;
}

void NodeStore::remove(Node& node) {
  Node& parent = *node.parent;
  (node.previous != nullptr ? node.previous->next : parent.first_child) = node.next;
  (node.next != nullptr ? node.next->previous : parent.last_child) = node.previous;
  parent.has_new_children = true;
  list(parent);

  discard_boxes(node);
  const std::size_t first = free_slots_.size();
  for (Node* each = &node; each != nullptr; each = next_within(node, each)) free_slots_.push_back(each);
  for (std::size_t i = first; i < free_slots_.size(); ++i) {
    Node& freed = *free_slots_[i];
    text_count_ -= freed.is_text ? 1 : 0;
    freed = Node{.id = {freed.id.index, freed.id.generation + 1}, .is_listed = freed.is_listed};
  }
}

void NodeStore::note_edit(Node& node) {
  node.is_edited = true;
  list(node);
}

void NodeStore::list(Node& node) {
  if (!std::exchange(node.is_listed, true)) edited.push_back(&node);
}

void NodeStore::discard_boxes(Node& top) {
  for (Node* node = &top; node != nullptr; node = next_within(top, node)) {
    if (node->box) discard(std::move(node->box));
    node->text_container = nullptr;
    node->parts.clear();
  }
}

void NodeStore::discard(std::unique_ptr<LayoutBox> box) {
  box->is_discarded = true;
  for (std::unique_ptr<LayoutBox>& inner : std::exchange(box->anonymous, {})) discard(std::move(inner));
  discarded.push_back(std::move(box));
}

}  // namespace smalti::layout
