// An app with its own widgets, each of which keeps a display list, and random edits to it.
#pragma once

#include "support/random_lists.hpp"

namespace smalti::test {

/// The same items, with no list nested.
inline DisplayList flattened(const DisplayList& list) {
  DisplayList flat;
  for (const DisplayList::Item& item : list.items()) {
    if (const auto* primitive = std::get_if<Primitive>(&item)) {
      flat.add(*primitive);
    } else if (const auto* push = std::get_if<std::shared_ptr<const Push>>(&item)) {
      flat.push(**push);
    } else {
      flat.pop();
    }
  }
  return flat;
}

/// It keeps two documents in step: one is given the nested lists, and the other flat copies.
class RandomWidgets {
 public:
  explicit RandomWidgets(unsigned seed) : dice_(seed, {}) {
    root_.seed = next_seed();
    for (int i = 0; i < 30; ++i) insert();
    const ImageRef photo = dice_.picture();
    apply([&](Transaction& change, bool /*flat*/) {
      change.add_image("photo", photo).set_display_list(panel(0), "panel").set_viewport({size});
    });
    submit();
  }

  const Document& document() const { return nested_; }
  const Document& flat_document() const { return flat_; }

  void change() {
    switch (dice_.below(16)) {
      case 0: insert(); break;
      case 1: remove(); break;
      case 2: pick().seed = next_seed(); break;
      case 3: pick().offset = offset(); break;
      case 4: std::ranges::reverse(pick().children); break;
      case 5: pick().kind = static_cast<Kind>(dice_.below(kind_count)); break;
      case 6: return change_resources();
      default: return change_property();
    }
    submit();
  }

  static constexpr Size size{240, 180};

 private:
  enum class Kind { plain, moving, fading, scrolling, sticky, scoped, blurred, frosted, photo, view };
  static constexpr int kind_count = 10;

  struct Widget {
    unsigned seed = 0;
    std::string name;
    Kind kind = Kind::plain;
    Point offset;
    std::vector<Widget> children;
    /// Empty when it is stale.
    DisplayList list;
  };

  unsigned next_seed() { return static_cast<unsigned>(dice_.below(1 << 30)); }
  Point offset() { return {dice_.between(-10, 70), dice_.between(-10, 50)}; }

  /// A widget at random. With `edit`, its list and those of its ancestors are dropped.
  Widget& pick(bool edit = true) {
    for (Widget* widget = &root_;;
         widget = &widget->children[dice_.below(static_cast<int>(widget->children.size()))]) {
      if (edit) widget->list = {};
      if (widget->children.empty() || dice_.below(3) == 0) return *widget;
    }
  }

  void insert() {
    std::vector<Widget>& siblings = pick().children;
    const auto position = siblings.begin() + dice_.below(static_cast<int>(siblings.size()) + 1);
    siblings.insert(position, {next_seed(), std::to_string(++names_),
                               static_cast<Kind>(dice_.below(kind_count)), offset()});
  }

  void remove() {
    std::vector<Widget>& siblings = pick().children;
    if (!siblings.empty()) siblings.erase(siblings.begin() + dice_.below(static_cast<int>(siblings.size())));
  }

  static DisplayList panel(unsigned seed) {
    DisplayList list;
    RandomItems items(seed, {0, 0, 60, 40});
    for (int i = 0; i < 3; ++i) items.add_to(list);
    return list;
  }

  /// Returns whether it pushed a scope.
  static bool open(Widget& widget, RandomItems& items) {
    DisplayList& list = widget.list;
    const Rect area{0, 0, 120, 90};
    switch (widget.kind) {
      case Kind::moving: list.push_transform({{}, widget.name}, {20, 20}); return true;
      case Kind::fading: list.push_opacity({0.75F, widget.name}); return true;
      case Kind::scrolling:
        list.push(ScrollContainer{{widget.name, area, {0, 0, 200, 300}}, items.radii(), Scrollbars{}});
        return true;
      case Kind::sticky: list.push(StickyFrame{{0, 0, 30, 20}, {.top = 4}}); return true;
      case Kind::scoped: list.push(items.scope()); return true;
      case Kind::blurred:
        list.push(StackingContext{.effects = {{1, widget.name}, {Blur{{2, 2}}}}});
        return true;
      case Kind::frosted: list.add(BackdropFilter{{area}, {Blur{{2, 2}}}}); return false;
      case Kind::photo:
        list.rect({5, 5, 30, 30}, Paint(ImagePattern{ImageKey("photo")}, {{5, 5, 30, 30}}));
        return false;
      case Kind::view: list.add(VirtualView{{0, 0, 60, 40}, "panel"}); return false;
      default: return false;
    }
  }

  static const DisplayList& list_of(Widget& widget) {
    if (!widget.list.empty()) return widget.list;
    RandomItems items(widget.seed, {0, 0, 60, 40});
    const bool pushed = open(widget, items);
    for (int i = items.below(3); i > 0; --i) items.add_to(widget.list, 2);
    for (int i = items.below(2) * 20; i > 0; --i) widget.list.rect({5.0 * i, 0, 4, 4}, items.color());
    for (Widget& child : widget.children) widget.list.nest(list_of(child), child.offset);
    widget.list.rect({2, 2, 6, 12}, Paint(red, widget.name)).add(HitArea{{{0, 0, 40, 30}}, {widget.seed}});
    return pushed ? widget.list.pop() : widget.list;
  }

  template <class Edit>
  void apply(const Edit& edit) {
    for (Document* document : {&nested_, &flat_}) {
      Transaction change;
      edit(change, document == &flat_);
      must(document->apply(change));
    }
  }

  void submit() {
    const DisplayList& list = list_of(root_);
    apply([&](Transaction& change, bool flat) { change.set_display_list(flat ? flattened(list) : list); });
  }

  void change_resources() {
    const ImageRef photo = dice_.picture();
    const unsigned seed = next_seed();
    const Viewport view{size, dice_.below(2) == 0 ? 1 : 1.25};
    apply([&](Transaction& change, bool /*flat*/) {
      if (seed % 5 == 0) change.set_viewport(view);
      if (seed % 2 == 0) change.update_image("photo", photo);
      if (seed % 2 == 1) change.set_display_list(panel(seed), "panel");
    });
  }

  void change_property() {
    const Widget& widget = pick(false);
    const Color color = dice_.color();
    const Point by{dice_.between(-9, 30), dice_.between(-9, 30)};
    const Transform transform =
        Transform::translate(by.x, by.y) * Transform::rotate(dice_.below(2) * dice_.between(0, 90));
    const bool tints = dice_.below(4) == 0;
    apply([&](Transaction& change, bool /*flat*/) {
      switch (tints ? Kind::plain : widget.kind) {
        case Kind::moving: change.set_transform(widget.name, transform); break;
        case Kind::fading:
        case Kind::blurred: change.set_opacity(widget.name, static_cast<float>(by.x / 30)); break;
        case Kind::scrolling: change.scroll_by(widget.name, by); break;
        default: change.set_color(widget.name, color);
      }
    });
  }

  RandomItems dice_;
  Widget root_{.name = "root"};
  int names_ = 0;
  Document nested_{shared_engine()}, flat_{shared_engine()};
};

}  // namespace smalti::test
