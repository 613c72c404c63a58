// A box tree, and random edits of every kind to it.
#pragma once

#include <smalti/box_tree.hpp>

#include "support/random_lists.hpp"

namespace smalti::test {

/// A tree with the same boxes and no history. Each box is given `fillers` empty children too.
inline BoxTree copy_of(const BoxTree& tree, const std::function<int()>& fillers = {}) {
  BoxTree copy(tree[BoxTree::root()]);
  std::vector<std::pair<NodeId, NodeId>> pending{{BoxTree::root(), BoxTree::root()}};
  while (!pending.empty()) {
    const auto [from, to] = pending.back();
    pending.pop_back();
    for (auto child = tree.first_child(from); child; child = tree.next_sibling(*child))
      pending.emplace_back(*child, copy.add(to, tree[*child]));
    for (int i = fillers ? fillers() : 0; i > 0; --i) copy.add(to, {.position = Box::Position::unpositioned});
  }
  return copy;
}

class RandomBoxes {
 public:
  explicit RandomBoxes(unsigned seed, int count = 200) : dice_(seed, {}) {
    for (int i = 0; i < count; ++i) insert();
  }

  BoxTree& tree() { return tree_; }
  const BoxPaintOptions& options() const { return options_; }
  Viewport viewport() const { return {size, options_.device_scale}; }

  void change() {
    switch (dice_.below(16)) {
      case 0:
      case 1:
        for (int i = dice_.below(4) == 0 ? dice_.below(50) : 0; i >= 0; --i) insert();
        break;
      case 2:
      case 3:
        if (const NodeId node = pick(); node != BoxTree::root()) tree_.remove(node);
        break;
      case 4: change_options(); break;
      case 5:
        tree_.edit(BoxTree::root()).rect = {0, 0, dice_.between(150, size.width),
                                            dice_.between(100, size.height)};
        break;
      case 6:
      case 7: tree_.edit(container()).rect = rect(true); break;
      case 8:
      case 9: restyle(tree_.edit(container())); break;
      default: restyle(tree_.edit(pick()));
    }
  }

  static constexpr Size size{240, 180};

 private:
  /// A node at random, or the root if that one is gone.
  NodeId pick_among(std::size_t count) {
    const NodeId node = nodes_[dice_.below(static_cast<int>(std::min(count, nodes_.size())))];
    return tree_.contains(node) ? node : BoxTree::root();
  }
  NodeId pick() { return pick_among(nodes_.size()); }
  /// One of the few that get most of the children.
  NodeId container() { return pick_among(6); }

  Rect rect(bool large) {
    if (large)
      return {dice_.between(0, 40), dice_.between(0, 30), dice_.between(90, 200), dice_.between(70, 150)};
    return {dice_.between(-5, 150), dice_.between(-5, 140), dice_.between(4, 50), dice_.between(4, 30)};
  }

  void insert() {
    Box box{.rect = rect(nodes_.size() < 6), .background_color = dice_.color()};
    if (dice_.below(3) == 0) box.id = std::to_string(nodes_.size());
    for (int i = dice_.below(3); i > 0; --i) restyle(box);
    const NodeId near = dice_.below(3) == 0 ? pick() : container();
    const bool before = near != BoxTree::root() && dice_.below(4) == 0;
    nodes_.push_back(before ? tree_.insert_before(near, std::move(box)) : tree_.add(near, std::move(box)));
  }

  void change_options() {
    switch (dice_.below(4)) {
      case 0: options_.device_scale = dice_.below(2) == 0 ? 1 : 1.5; break;
      case 1: options_.interactive = !options_.interactive; break;
      case 2: options_.animated_colors = {tree_[pick()].id, tree_[pick()].id}; break;
      default: options_.animated = {tree_[container()].id, tree_[pick()].id};
    }
  }

  void restyle(Box& box) {
    switch (dice_.below(20)) {
      case 0: box.rect = rect(false); break;
      case 1: box.background_color = dice_.color(); break;
      case 2: box.z_index = dice_.below(4) == 0 ? std::nullopt : std::optional(dice_.below(6) - 2); break;
      case 3:
      case 4:
      case 5:
        box.position = static_cast<Box::Position>(std::min(dice_.below(8), 4));
        box.sticky = Sticky{{.top = dice_.between(0, 20)}};
        box.flow = static_cast<Box::Flow>(dice_.below(3));
        break;
      case 6:
      case 7: {
        const auto mode = static_cast<Overflow::Mode>(dice_.below(4));
        box.overflow = Overflow{mode, mode, {0, dice_.between(0, 60)}};
        break;
      }
      case 8: box.radii.edit().fill({{dice_.between(0, 12)}, {8}}); break;
      case 9: box.edges.edit().border = Sides<BorderSide>::all({dice_.between(0, 4), dice_.color()}); break;
      case 10: box.edges.edit().padding = Sides<Length>::all(percent(dice_.below(4))); break;
      case 11: box.edges.edit().outline = {{2, dice_.color()}, dice_.between(-3, 3)}; break;
      case 12:
      case 13:
        box.content = Text{.spans = {{std::string(1 + dice_.below(9), 'a') + " b c d"}},
                           .style = TextStyle{.size = 10}};
        box.auto_width = box.auto_height = dice_.below(2) == 0;
        break;
      case 14:
        box.background = Background{
            {{.image = dice_.picture(), .attachment = static_cast<ImageLayer::Attachment>(dice_.below(3))}}};
        break;
      case 15: box.visible = dice_.below(3) > 0; break;
      case 16:
      case 17: box.compositing = compositing(); break;
      default: box.space = space();
    }
  }

  Compositing compositing() {
    switch (dice_.below(8)) {
      case 0: return {.opacity = 0.5F};
      case 1: return {.filters = {Blur{{1, 1}}}};
      case 2: return {.backdrop_filters = {Blur{{2, 2}}}};
      case 3: return {.blend_mode = BlendMode::multiply};
      default: return {};
    }
  }

  Space space() {
    switch (dice_.below(9)) {
      case 0: return {.transform = {Transform::translate(dice_.between(0, 9), 3)}};
      case 1: return {.transform = {Transform::rotate(dice_.between(-30, 30))}};
      case 2: return {.transform = {Transform::rotate(dice_.between(-40, 40), 0, 1, 0)}};
      case 3: return {.perspective = dice_.between(300, 500)};
      case 4: return {.preserve_3d = dice_.below(2) == 0};
      default: return {};
    }
  }

  RandomItems dice_;
  BoxTree tree_{{.rect = {0, 0, size.width, size.height}, .background_color = white}};
  std::vector<NodeId> nodes_{BoxTree::root()};
  BoxPaintOptions options_;
};

}  // namespace smalti::test
