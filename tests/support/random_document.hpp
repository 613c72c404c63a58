#pragma once

#include "support/random_lists.hpp"

namespace smalti::test {

/// A document with things behind, inside and in front of a scroll frame, each made from a seed of its own.
class RandomDocument {
 public:
  explicit RandomDocument(unsigned seed) : dice_(seed, {}), document_(document_with({}, size_)) {
    for (unsigned& item : seeds_) item = static_cast<unsigned>(dice_.below(1 << 30));
    radii_ = dice_.radii();
    plain_behind_ = dice_.below(3) > 0;
    must(document_.apply(Transaction().add_image("photo", dice_.picture()).set_display_list(list())));
  }

  const Document& document() const { return document_; }

  void change() {
    Transaction change;
    switch (dice_.below(10)) {
      case 0:
        seeds_[dice_.below(item_count)] += 1;
        change.set_display_list(list());
        break;
      case 1:
        std::swap(seeds_[dice_.below(item_count)], seeds_[dice_.below(item_count)]);
        change.set_display_list(list());
        break;
      case 2:
        change.set_transform(
            "spin", Transform::translate(dice_.between(0, 99), 0) * Transform::rotate(dice_.between(0, 90)));
        break;
      case 3:
        change.set_opacity("fade", static_cast<float>(dice_.between(0, 1))).set_color("tint", dice_.color());
        break;
      case 4: change.update_image("photo", dice_.picture()).scroll_by("feed", {0, 3}); break;
      case 5:
        if (dice_.below(3) == 0)
          change.set_viewport({{size_.width - dice_.below(9), size_.height}, dice_.between(1, 1.5)});
        break;
      default:
        change.scroll_by("feed", {dice_.below(3) == 0 ? dice_.between(-9, 9) : 0, dice_.between(-30, 50)});
    }
    must(document_.apply(change));
  }

 private:
  static constexpr int item_count = 40;

  DisplayList list() const {
    DisplayList list;
    const auto add = [&](int first, int end, const Rect& field) {
      for (int i = first; i < end; ++i) RandomItems(seeds_[i], field).add_to(list);
    };
    const Rect viewport{12, 20, 290, 190};
    add(0, 3, {0, 0, 300, 200});
    if (plain_behind_) list.rect(viewport, white, radii_);
    list.push(
        ScrollContainer{{"feed", viewport, {12, 20, 400, 900}}, radii_, Scrollbars{.opacity = {1, "fade"}}});
    add(3, 38, {0, 0, 400, 900});
    list.rect({40, 200, 60, 50}, Paint(ImagePattern{ImageKey("photo")}, {{40, 200, 60, 50}}));
    list.push(StickyFrame{{30, 90, 80, 20}, {.top = 5}})
        .rect({30, 90, 80, 20}, Paint(red, "tint"))
        .pop()
        .pop();
    list.push(StackingContext{.effects = {.opacity = {0.8F, "fade"}},
                              .transform = Bindable<Transform>({}, "spin")});
    add(38, item_count, {0, 0, 60, 60});
    return list.pop();
  }

  RandomItems dice_;
  Size size_{320, 230};
  std::array<unsigned, item_count> seeds_{};
  Radii radii_;
  bool plain_behind_ = false;
  Document document_;
};

}  // namespace smalti::test
