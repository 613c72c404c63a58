#include "tree/box_builder.hpp"

#include "table/table_grid.hpp"

namespace smalti::layout {
namespace {

/// Null if the node is inside one that has no content.
Node* nearest_with_box(Node* node) {
  while (node != nullptr && !node->box) {
    if (node->shape.display == Display::none) return nullptr;
    node = node->parent;
  }
  return node;
}

/// The table whose grid the box is a part of, if any.
LayoutBox* table_of(LayoutBox* box) {
  while (box != nullptr && box->kind != LayoutBox::Kind::table) {
    if (!box->is_table_part() && box->level != LayoutBox::Level::cell) return nullptr;
    box = box->parent;
  }
  return box;
}

}  // namespace

bool is_blank(std::string_view text, WhiteSpace white_space) {
  if (white_space == WhiteSpace::pre_line) return text.find_first_not_of(" \t") == text.npos;
  const bool collapses = white_space == WhiteSpace::normal || white_space == WhiteSpace::nowrap;
  return text.find_first_not_of(collapses ? " \t\r\n" : "") == text.npos;
}

LayoutBox& add_anonymous(LayoutBox& owner, LayoutBox::Kind kind, LayoutBox::Level level) {
  LayoutBox& box = *owner.anonymous.emplace_back(std::make_unique<LayoutBox>());
  box.kind = kind;
  box.level = level;
  box.node = owner.node;
  box.is_visible = owner.is_visible;
  box.right_to_left = owner.right_to_left;
  box.text_style = owner.text_style;
  box.paragraph = owner.paragraph;
  return box;
}

void BoxBuilder::enter(const Node& node) const {
  context_.poll();
  if (node.depth > limits_.nesting)
    value_or_fail(limits_.check(&Limits::nesting, node.depth, "the depth of an element"));
}

/// Adds the element that must be updated for the node's edits to `pending`, if one must.
void BoxBuilder::classify(Node& node, std::vector<Node*>& pending) {
  Node* rebuilt = node.has_new_children ? &node : nullptr;
  if (node.is_text) {
    node.is_edited = false;
    if (node.text_container != nullptr && !node.is_blank && !is_blank(node.text, WhiteSpace::normal)) {
      node.text_container->inline_content->invalidate();
      stale.push_back(node.text_container);
      return;
    }
    rebuilt = node.parent;
  } else if (node.is_edited && BoxShape::of(node.element) != node.shape) {
    nodes_.discard_boxes(node);
    rebuilt = node.parent;
  } else if (node.is_edited && node.box && (node.parent == nullptr || node.parent->box)) {
    pending.push_back(&node);
  } else if (node.is_edited) {
    rebuilt = node.parent;
  }
  if (Node* container = nearest_with_box(rebuilt)) {
    container->has_new_children = true;
    pending.push_back(container);
  }
}

void BoxBuilder::update() {
  std::vector<Node*> pending;
  for (Node* node : std::exchange(nodes_.edited, {})) {
    node->is_listed = false;
    if (nodes_.root().box && nodes_.find(node->id) != nullptr) classify(*node, pending);
  }
  if (!nodes_.root().box) box_for(nodes_.root(), LayoutBox::Level::block, {});

  // From the top, so that an element is updated once, with what it now inherits.
  std::ranges::sort(pending, {}, [](const Node* node) { return std::pair(node->depth, node->id.index); });
  for (Node* node : pending) {
    if (!node->box) continue;
    if (node->is_edited) {
      box_for(*node, node->box->level,
              node->parent != nullptr ? Inherited::from(*node->parent->box) : Inherited());
    } else if (node->has_new_children) {
      build_children(*node);
      stale.push_back(node->box.get());
    }
  }

  for (LayoutBox* box : stale) {
    if (box->is_discarded) continue;
    // An edit inside a cell leaves the grid as it is, but one to the cell itself has cleared its cache.
    if (box->level == LayoutBox::Level::cell && box->cache != nullptr) continue;
    if (LayoutBox* table = table_of(box)) tables_.push_back(table);
  }
  std::ranges::sort(tables_);
  tables_.erase(std::ranges::unique(tables_).begin(), tables_.end());
  for (LayoutBox* table : tables_) {
    if (table->is_discarded) continue;
    if (table->table_grid) stale.push_back(table);
    form_table(*table, context_.canvas.device_scale);
  }
}

LayoutBox& BoxBuilder::box_for(Node& node, LayoutBox::Level level, const Inherited& parent) {
  enter(node);
  const bool is_new = !node.box;
  if (is_new) {
    node.shape = BoxShape::of(node.element);
    node.box = std::make_unique<LayoutBox>();
    node.box->kind = kind_of(node.shape, node.parent == nullptr ? LayoutBox::Level::item : level);
    node.box->level = level;
    node.box->node = node.id;
    if (node.parent == nullptr || level == LayoutBox::Level::absolute)
      node.box->standalone = std::make_unique<LayoutBox::Standalone>();
    if (node.box->kind == LayoutBox::Kind::table) note_table(*node.box);
    for (Node* above = node.parent; node.shape.is_fixed && above != nullptr; above = above->parent) {
      LayoutBox* outer = above->box.get();
      if (outer != nullptr && outer->standalone && !std::exchange(outer->standalone->holds_fixed, true) &&
          outer->parent != nullptr)
        stale.push_back(outer->parent);
    }
  }
  LayoutBox& box = *node.box;
  const bool had_changed = box.output.element_changed;
  const bool is_edited = std::exchange(node.is_edited, false) || is_new;
  const Element& element = node.element;
  const bool may_inherit_anew = (!element.text_style && &*parent.text != &*box.text_style) ||
                                (!element.paragraph && &*parent.paragraph != &*box.paragraph) ||
                                parent.has_decorations() || Inherited::from(box).has_decorations();
  const StyleChange change =
      is_edited || may_inherit_anew ? apply_style(box, element, parent, context_.canvas) : StyleChange{};
  box.output.element_changed = had_changed || is_edited || change.layout;

  const bool is_rebuilt = change.content || node.has_new_children;
  if (is_rebuilt) build_children(node);
  if (is_new) return box;
  if (change.layout) box.clear_cache();
  if (change.layout || is_rebuilt) {
    stale.push_back(&box);
  } else if (is_edited) {
    repainted.push_back(&box);
  }
  // Lines hold the margins and the alignment of their atomic inlines.
  if (change.layout && level == LayoutBox::Level::atomic_inline) {
    LayoutBox* container = box.parent;
    while (container->kind == LayoutBox::Kind::inline_layer) container = container->parent;
    if (container->inline_content) container->inline_content->invalidate();
  }
  return box;
}

void BoxBuilder::build_children(Node& node) {
  LayoutBox& box = *node.box;
  node.has_new_children = false;
  for (std::unique_ptr<LayoutBox>& anonymous : box.anonymous) nodes_.discard(std::move(anonymous));
  box.anonymous.clear();
  box.children.clear();
  box.inline_content.reset();
  box.marker = nullptr;
  collect_children(*this, node);
}

}  // namespace smalti::layout
