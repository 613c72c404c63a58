#include <smalti/layout/layout_tree.hpp>

#include <smalti/deadline.hpp>

#include <cmath>
#include <stdexcept>

#include "layout_pass.hpp"
#include "output/geometry.hpp"

namespace smalti {
namespace {

using layout::Node;

Node& node_at(layout::Store& store, LayoutNode id) {
  Node* node = store.nodes.find(id);
  if (node == nullptr) throw std::out_of_range("the node is not in this layout tree");
  return *node;
}

Node& element_at(layout::Store& store, LayoutNode id) {
  Node& node = node_at(store, id);
  if (node.is_text) throw std::out_of_range("the node is text, and not an element");
  return node;
}

Node& text_at(layout::Store& store, LayoutNode id) {
  Node& node = node_at(store, id);
  if (!node.is_text) throw std::out_of_range("the node is an element, and not text");
  return node;
}

Node& insert_sibling(layout::Store& store, LayoutNode id, bool is_text) {
  Node& sibling = node_at(store, id);
  if (sibling.parent == nullptr) throw std::out_of_range("the root of a layout tree has no siblings");
  return store.nodes.insert(*sibling.parent, &sibling, is_text);
}

LayoutNode filled(Node& node, Element&& element) {
  node.element = std::move(element);
  return node.id;
}

LayoutNode filled(Node& node, std::string&& text) {
  node.text = std::move(text);
  return node.id;
}

void forget_fragments(layout::LayoutBox& box) {
  box.clear_cache();
  if (box.inline_content) box.inline_content->last_text = {};
  if (box.marker != nullptr) forget_fragments(*box.marker);
  for (layout::LayoutBox* child : box.children) forget_fragments(*child);
}

std::optional<LayoutNode> id_of(const Node* node) {
  return node != nullptr ? std::optional(node->id) : std::nullopt;
}

}  // namespace

LayoutTree::LayoutTree(Element root) : store_(std::make_unique<layout::Store>(std::move(root))) {}
LayoutTree::LayoutTree(LayoutTree&&) noexcept = default;
LayoutTree& LayoutTree::operator=(LayoutTree&&) noexcept = default;
LayoutTree::~LayoutTree() = default;

LayoutNode LayoutTree::add(LayoutNode parent, Element element) {
  return filled(store_->nodes.insert(element_at(*store_, parent), nullptr, false), std::move(element));
}

LayoutNode LayoutTree::add_text(LayoutNode parent, std::string text) {
  return filled(store_->nodes.insert(element_at(*store_, parent), nullptr, true), std::move(text));
}

LayoutNode LayoutTree::insert_before(LayoutNode sibling, Element element) {
  return filled(insert_sibling(*store_, sibling, false), std::move(element));
}

LayoutNode LayoutTree::insert_text_before(LayoutNode sibling, std::string text) {
  return filled(insert_sibling(*store_, sibling, true), std::move(text));
}

void LayoutTree::remove(LayoutNode node) {
  Node& removed = node_at(*store_, node);
  if (node != root()) return store_->nodes.remove(removed);
  while (removed.first_child != nullptr) store_->nodes.remove(*removed.first_child);
}

const Element& LayoutTree::operator[](LayoutNode element) const {
  return element_at(*store_, element).element;
}

Element& LayoutTree::edit(LayoutNode element) {
  Node& node = element_at(*store_, element);
  store_->nodes.note_edit(node);
  return node.element;
}

bool LayoutTree::is_text(LayoutNode node) const {
  return node_at(*store_, node).is_text;
}

const std::string& LayoutTree::text(LayoutNode text_node) const {
  return text_at(*store_, text_node).text;
}

void LayoutTree::set_text(LayoutNode text_node, std::string text) {
  Node& node = text_at(*store_, text_node);
  if (node.text == text) return;
  node.text = std::move(text);
  store_->nodes.note_edit(node);
}

std::size_t LayoutTree::size() const {
  return store_->nodes.size();
}

bool LayoutTree::contains(LayoutNode node) const {
  return store_->nodes.find(node) != nullptr;
}

std::optional<LayoutNode> LayoutTree::parent(LayoutNode node) const {
  return id_of(node_at(*store_, node).parent);
}

std::optional<LayoutNode> LayoutTree::first_child(LayoutNode node) const {
  return id_of(node_at(*store_, node).first_child);
}

std::optional<LayoutNode> LayoutTree::next_sibling(LayoutNode node) const {
  return id_of(node_at(*store_, node).next);
}

std::optional<LayoutNode> LayoutTree::find_id(std::string_view id) const {
  if (id.empty()) return std::nullopt;
  for (const Node& node : store_->nodes.slots()) {
    if (node.element.box.id == id) return node.id;
  }
  return std::nullopt;
}

void LayoutTree::use_fonts(FontContext fonts) {
  store_->fonts = std::move(fonts);
  store_->engine.reset();
}

Result<> LayoutTree::lay_out(const Engine& engine, const Canvas& canvas) {
  return lay_out(engine, canvas, store_->boxes);
}

Result<> LayoutTree::lay_out(const Engine& engine, const Canvas& canvas, BoxTree& target) {
  if (!(canvas.device_scale > 0 && std::isfinite(canvas.device_scale)))
    return failure(ErrorCode::invalid_argument, "the device scale must be a number above zero");
  for (const std::optional<double>& side : {canvas.width, canvas.height}) {
    if (side && !(*side >= 0 && std::isfinite(*side)))
      return failure(ErrorCode::bad_dimensions,
                     "a side of the canvas must be a number that is not negative, or be unset");
  }
  const Deadline deadline(engine.limits());
  try {
    layout::run_layout_pass(*store_, engine, canvas, target);
    return {};
  } catch (layout::LayoutFailure& thrown) {
    return failure(std::move(thrown.error));
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory, "there is not enough memory to lay out the tree");
  }
}

Result<DisplayList> LayoutTree::paint(const Engine& engine, const Canvas& canvas, BoxPaintOptions options) {
  const Deadline deadline(engine.limits());
  SMALTI_TRY(lay_out(engine, canvas));
  options.device_scale = canvas.device_scale;
  return store_->boxes.paint(engine, options);
}

void LayoutTree::forget_layout() {
  if (store_->engine && store_->nodes.root().box) forget_fragments(*store_->nodes.root().box);
}

BoxTree& LayoutTree::boxes() {
  return store_->boxes;
}

const BoxTree& LayoutTree::boxes() const {
  return store_->boxes;
}

std::vector<Rect> LayoutTree::fragment_rects(LayoutNode element) const {
  const Node& node = element_at(*store_, element);
  return store_->engine ? layout::rects_on_canvas(node) : std::vector<Rect>();
}

std::optional<Rect> LayoutTree::rect(LayoutNode element) const {
  std::optional<Rect> bounds;
  for (const Rect& piece : fragment_rects(element)) bounds = bounds ? bounding_union(*bounds, piece) : piece;
  return bounds;
}

std::optional<LayoutNode> LayoutTree::element_of(NodeId box) const {
  const layout::LayoutBox* owner = store_->owners.find(box);
  return owner != nullptr && contains(owner->node) ? std::optional(owner->node) : std::nullopt;
}

Size LayoutTree::scroll_size() const {
  return store_->engine ? layout::scroll_size_of(*store_->nodes.root().box) : Size{};
}

LayoutStats LayoutTree::stats() const {
  return store_->stats;
}

}  // namespace smalti
