#include "output/box_writer.hpp"

#include "output/used_box.hpp"
#include "positioned/absolute.hpp"

namespace smalti::layout {

void BoxOwners::set(NodeId node, LayoutBox* box) {
  if (node.index >= entries_.size()) entries_.resize(node.index + 1);
  entries_[node.index] = {node, box};
}

LayoutBox* BoxOwners::find(NodeId node) const {
  return node.index < entries_.size() && entries_[node.index].node == node ? entries_[node.index].box
                                                                           : nullptr;
}

namespace {

/// Leaves no box with a node in the subtree.
void disown(const BoxTree& tree, BoxOwners& owners, NodeId node) {
  if (LayoutBox* owner = owners.find(node); owner != nullptr && owner->output.node == node)
    owner->output.node.reset();
  owners.set(node, nullptr);
  for (auto child = tree.first_child(node); child; child = tree.next_sibling(*child))
    disown(tree, owners, *child);
}

/// Returns the node's next sibling.
std::optional<NodeId> remove_node(BoxTree& tree, BoxOwners& owners, NodeId node) {
  const std::optional<NodeId> next = tree.next_sibling(node);
  disown(tree, owners, node);
  tree.remove(node);
  return next;
}

}  // namespace

void BoxWriter::forget(LayoutBox& box) {
  remove_extras(box);
  if (box.output.node) remove_node(tree_, owners_, *box.output.node);
}

void BoxWriter::remove_extras(LayoutBox& box) {
  for (const NodeId node : box.output.extra_nodes) {
    if (owners_.find(node) == &box) owners_.set(node, nullptr);
    if (tree_.contains(node)) tree_.remove(node);
  }
  box.output.extra_nodes.clear();
}

void BoxWriter::write_root(LayoutBox& root) {
  std::optional<NodeId> node = root.output.node = BoxTree::root();
  owners_.set(*node, &root);
  write(place_root(context_, root), node);
}

void BoxWriter::write_in_place(LayoutBox& box) {
  std::optional<NodeId> node = box.output.node;
  if (!node || !tree_.contains(*node) || !(box.output.element_changed || box.output.fragment_changed)) return;
  write(box.is_absolute() ? place_absolute(context_, box)
                          : Placement{&box, box.output.fragment.get(), box.output.rect},
        node);
}

Rect BoxWriter::painted_rect(const LayoutBox& box) const {
  if (box.parent == nullptr) return box.output.rect;
  Point offset;
  const LayoutBox* base = box.parent;
  for (; box.is_fixed() && !base->contains_fixed; base = base->parent)
    offset = offset + base->output.rect.origin();
  // A fixed box counts from the canvas, unless the root has a transform or a filter of its own.
  const bool is_on_canvas = box.is_fixed() && base->parent == nullptr && !has_fixed_block(base->element->box);
  return box.output.rect.translated(
      is_on_canvas ? offset : offset - painted_padding_corner(*base, context_.canvas.device_scale));
}

NodeId BoxWriter::insert(const LayoutBox& parent, Box box, const std::optional<NodeId>& next) {
  ++context_.stats.boxes_written;
  return next ? tree_.insert_before(*next, std::move(box)) : tree_.add(*parent.output.node, std::move(box));
}

void BoxWriter::write(const Placement& placement, std::optional<NodeId>& next) {
  context_.poll();
  LayoutBox& box = *placement.box;
  LayoutBox::Output& output = box.output;
  const Fragment& fragment = *placement.fragment;
  const bool is_new = !next || output.node != next;
  const bool had_extras = output.fragment.get() != nullptr && output.fragment->extras;
  const bool is_edited = std::exchange(output.element_changed, false) || is_new;
  const bool has_changed =
      std::exchange(output.fragment_changed, false) || is_new || output.fragment.get() != &fragment;
  if (output.fragment.get() != &fragment) output.fragment = FragmentRef(placement.fragment);
  output.rect = placement.rect;

  const Rect rect = painted_rect(box);
  const bool is_sticky = box.style->position == Box::Position::sticky && box.parent != nullptr;
  const auto fill_in = [&](Box& used) {
    used.rect = rect;
    used.placed_text = fragment.text;
    if (is_sticky) used.sticky = sticky_of(box, context_.canvas.device_scale);
  };
  if (is_new) {
    // An ancestor may be about to visit the old node, so that is left for its parent to remove.
    if (output.node && owners_.find(*output.node) == &box) owners_.set(*output.node, nullptr);
    Box used = used_box(box);
    fill_in(used);
    output.node = insert(*box.parent, std::move(used), next);
    owners_.set(*output.node, &box);
  } else {
    const bool is_restyled = is_edited || (has_changed && (had_extras || paint_follows_fragment(box)));
    const Box& written = tree_[*next];
    if (is_restyled || is_sticky || written.rect != rect || &*written.placed_text != &*fragment.text) {
      ++context_.stats.boxes_written;
      Box& used = tree_.edit(*next);
      if (is_restyled) used = used_box(box);
      fill_in(used);
    }
    next = tree_.next_sibling(*next);
  }
  if (has_changed || fragment.leaks_absolute || fragment.leaks_fixed) write_children(box, has_changed);
}

void BoxWriter::write_extra(LayoutBox& box, Box extra, const std::optional<NodeId>& next) {
  extra.rect = extra.rect.translated(-painted_padding_corner(box, context_.canvas.device_scale));
  box.output.extra_nodes.push_back(insert(box, std::move(extra), next));
  owners_.set(box.output.extra_nodes.back(), &box);
}

void BoxWriter::write_children(LayoutBox& box, bool has_changed) {
  static const FragmentExtras no_extras;
  const Fragment& fragment = *box.output.fragment.get();
  const FragmentExtras& extras = fragment.extras ? *fragment.extras : no_extras;
  if (has_changed) remove_extras(box);
  std::optional<NodeId> next = tree_.first_child(*box.output.node);
  for (const Box& underlay : extras.underlays) {
    if (has_changed) {
      write_extra(box, underlay, next);
    } else {
      next = tree_.next_sibling(*next);
    }
  }

  for (const Placement& child : fragment.children) {
    while (next && owners_.find(*next) == nullptr) next = remove_node(tree_, owners_, *next);
    if (child.fragment == nullptr) child.box->standalone->static_position = child.rect;
    write(child.fragment != nullptr ? child : place_absolute(context_, *child.box), next);
  }
  if (!has_changed) return;

  // What is left has no fragment any more, as when an ellipsis hides it.
  while (next) next = remove_node(tree_, owners_, *next);
  for (const Box& overlay : extras.overlays) write_extra(box, overlay, next);
  if (box.is_scroll_container) {
    if (std::optional<Box> spacer = scroll_spacer(box)) write_extra(box, std::move(*spacer), next);
  }
}

}  // namespace smalti::layout
