#include <smalti/box_tree.hpp>

#include <smalti/engine.hpp>

#include <cmath>
#include <stdexcept>

#include "boxes/box_store.hpp"
#include "boxes/tree_painter.hpp"
#include "text/failing.hpp"

namespace smalti {
namespace {

using detail::BoxNode;
using detail::BoxStore;
using detail::no_node;
using detail::NodeIndex;

bool holds(const BoxStore& store, NodeId node) {
  return node.index < store.nodes.size() && node.generation % 2 == 0 &&
         store.nodes[node.index].generation == node.generation;
}

BoxNode& node_at(BoxStore& store, NodeId node) {
  if (!holds(store, node)) throw std::out_of_range("the node is not in this box tree");
  return store.nodes[node.index];
}

std::optional<NodeId> id_of(const BoxStore& store, NodeIndex node) {
  if (node == no_node) return std::nullopt;
  return store.id_of(node);
}

NodeId link(BoxStore& store, Box box, NodeIndex parent, NodeIndex previous, NodeIndex next) {
  auto index = static_cast<NodeIndex>(store.nodes.size());
  if (store.free_slots.empty()) {
    store.nodes.emplace_back();
  } else {
    index = store.free_slots.back();
    store.free_slots.pop_back();
    ++store.nodes[index].generation;
  }
  BoxNode& node = store.nodes[index];
  node.box = std::move(box);
  node.parent = parent;
  node.previous = previous;
  node.next = next;
  (previous == no_node ? store.nodes[parent].first_child : store.nodes[previous].next) = index;
  (next == no_node ? store.nodes[parent].last_child : store.nodes[next].previous) = index;
  store.edits.touch(index);
  detail::note_inserted(store, index);
  return {index, node.generation};
}

void unlink_and_free(BoxStore& store, NodeIndex top) {
  detail::note_removing(store, top);
  const BoxNode& node = store.nodes[top];
  BoxNode& parent = store.nodes[node.parent];
  (node.previous == no_node ? parent.first_child : store.nodes[node.previous].next) = node.next;
  (node.next == no_node ? parent.last_child : store.nodes[node.next].previous) = node.previous;

  // The free list doubles as the queue of the walk, so that depth costs no stack.
  std::size_t visited = store.free_slots.size();
  store.free_slots.push_back(top);
  for (; visited < store.free_slots.size(); ++visited) {
    BoxNode& freed = store.nodes[store.free_slots[visited]];
    for (NodeIndex child = freed.first_child; child != no_node; child = store.nodes[child].next) {
      store.free_slots.push_back(child);
    }
    freed = BoxNode{.generation = freed.generation + 1, .is_borrowed = freed.is_borrowed};
    store.edits.touch(store.free_slots[visited]);
    store.text.forget(store.free_slots[visited]);
  }
}

}  // namespace

PropertyKey transform_key(std::string_view id) {
  return std::string(id) + ".transform";
}

PropertyKey scrollbar_opacity_key() {
  return "scrollbars";
}

ScrollId unnamed_scroll_id(HitTag tag) {
  return "(box " + std::to_string(tag.id) + ")";
}

PropertyKey opacity_key(std::string_view id) {
  return std::string(id) + ".opacity";
}

PropertyKey background_color_key(std::string_view id) {
  return std::string(id) + ".background-color";
}

BoxTree::BoxTree(Box root) : store_(std::make_unique<BoxStore>()) {
  store_->nodes.push_back({std::move(root)});
  store_->edits.touch(0);
}

BoxTree::BoxTree(BoxTree&&) noexcept = default;
BoxTree& BoxTree::operator=(BoxTree&&) noexcept = default;
BoxTree::~BoxTree() = default;

NodeId BoxTree::add(NodeId parent, Box box) {
  return link(*store_, std::move(box), parent.index, node_at(*store_, parent).last_child, no_node);
}

NodeId BoxTree::insert_before(NodeId sibling, Box box) {
  const BoxNode& next = node_at(*store_, sibling);
  if (sibling == root()) throw std::out_of_range("the root of a box tree has no siblings");
  return link(*store_, std::move(box), next.parent, next.previous, sibling.index);
}

void BoxTree::remove(NodeId node) {
  const BoxNode& removed = node_at(*store_, node);
  if (node != root()) return unlink_and_free(*store_, node.index);
  while (removed.first_child != no_node) unlink_and_free(*store_, removed.first_child);
}

const Box& BoxTree::operator[](NodeId node) const {
  return node_at(*store_, node).box;
}

Box& BoxTree::edit(NodeId node) {
  BoxNode& edited = node_at(*store_, node);
  if (!std::exchange(edited.is_borrowed, true)) store_->borrowed.push_back(node.index);
  store_->edits.touch(node.index);
  detail::mark_dirty(*store_, node.index);
  return edited.box;
}

std::size_t BoxTree::size() const {
  return store_->nodes.size() - store_->free_slots.size();
}

bool BoxTree::contains(NodeId node) const {
  return holds(*store_, node);
}

std::optional<NodeId> BoxTree::parent(NodeId node) const {
  return id_of(*store_, node_at(*store_, node).parent);
}

std::optional<NodeId> BoxTree::first_child(NodeId node) const {
  return id_of(*store_, node_at(*store_, node).first_child);
}

std::optional<NodeId> BoxTree::next_sibling(NodeId node) const {
  return id_of(*store_, node_at(*store_, node).next);
}

std::optional<NodeId> BoxTree::find_id(std::string_view id) const {
  if (id.empty()) return std::nullopt;
  for (NodeIndex index = 0; index < store_->nodes.size(); ++index) {
    if (store_->nodes[index].box.id == id) return id_of(*store_, index);
  }
  return std::nullopt;
}

std::optional<NodeId> BoxTree::find_hit(HitTag tag) const {
  const NodeId node{static_cast<std::uint32_t>(tag.id), static_cast<std::uint32_t>(tag.id >> 32)};
  return contains(node) ? std::optional(node) : std::nullopt;
}

void BoxTree::use_fonts(FontContext fonts) {
  store_->fonts = std::move(fonts);
}

Result<> BoxTree::load_fonts(const Engine& engine) {
  return detail::catch_text_failure(engine.limits(), [&]() -> Result<> {
    store_->text.resolve(*store_, store_->fonts.value_or(engine.fonts()));
    return {};
  });
}

std::optional<Paragraph> BoxTree::paragraph(NodeId node) const {
  if (const Box& box = (*this)[node]; box.content.index() == 0) return box.placed_text->paragraph;
  const Paragraph* paragraph = store_->text.paragraph(node.index);
  return paragraph ? std::optional(*paragraph) : std::nullopt;
}

Result<DisplayList> BoxTree::paint(const Engine& engine, const BoxPaintOptions& options) {
  if (!(options.device_scale > 0 && std::isfinite(options.device_scale))) {
    return failure(ErrorCode::invalid_argument, "the device scale must be a number above zero");
  }
  // A borrowed box may have been edited after a reader of the log last saw it.
  for (const NodeIndex node : std::exchange(store_->borrowed, {})) {
    store_->nodes[node].is_borrowed = false;
    store_->edits.touch(node);
  }
  return detail::catch_text_failure(engine.limits(), [&] {
    return load_fonts(engine).and_then([&] { return detail::paint_tree(*store_, engine, options); });
  });
}

}  // namespace smalti
