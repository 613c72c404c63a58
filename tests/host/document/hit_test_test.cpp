#include "support/random_lists.hpp"

namespace smalti::test {
namespace {

/// Boxes whose red channel is the id of their hit area, in random scopes.
void add_tagged_boxes(RandomItems& dice, DisplayList& list, std::uint32_t& next_id, int depth) {
  for (int i = 0; i < 3; ++i) {
    const RoundedRect box{dice.rect(), dice.radii()};
    const Rect area = dice.rect().outset(50);
    list.add(BoxFill{box, Color::rgb(++next_id << 16)}).add(HitArea{box, {next_id}});
    if (depth == 0) continue;
    const Transform tilt = Transform::rotate(dice.between(-60, 60), dice.between(0, 1), 1, 0);
    switch (dice.below(6)) {
      case 0: list.push(Clip(BoxClip{{area, dice.radii()}, dice.below(4) == 0})); break;
      case 1: list.push(Clip(PathClip{path_of("M0 0Q300 20 150 190L10 140Z")})); break;
      case 2:
        list.push(ScrollContainer{{"", area, area.outset(90), {dice.between(-50, 50), dice.between(-50, 50)}},
                                  dice.radii()});
        break;
      case 3:
        list.push_transform(Transform::rotate(dice.between(-180, 180)) * Transform::scale(1.25, 0.75),
                            area.center());
        break;
      case 4:
        list.push(StackingContext{.transform = tilt, .origin = area.center(), .preserve_3d = true});
        break;
      default:
        list.push(StackingContext{.transform = Transform::perspective(500) * tilt,
                                  .origin = area.center(),
                                  .preserve_3d = dice.below(2) == 0});
    }
    add_tagged_boxes(dice, list, next_id, depth - 1);
    list.pop();
  }
}

}  // namespace

TEST_CASE("the topmost hit is the box that is painted there") {
  const unsigned seed = GENERATE(range(0U, 25U));
  RandomItems dice(seed, {0, 0, 160, 160});
  DisplayList list;
  std::uint32_t next_id = 0;
  add_tagged_boxes(dice, list, next_id, 2);
  const Document document = document_with(list, {200, 200}, 1.5);
  const RawImage image = fresh_picture(document);
  int compared = 0;
  for (int y = 2; y < 298; y += 7) {
    for (int x = 2; x < 298; x += 7) {
      const auto [low, high] = channel_range(image, 0, {x - 2, y - 2, 5, 5});
      if (low != high) continue;  // Near an edge, either answer is right.
      const std::vector<Hit> hits = document.hit_test({(x + 0.5) / 1.5, (y + 0.5) / 1.5});
      CAPTURE(seed, x, y);
      REQUIRE((hits.empty() ? 255 : static_cast<int>(hits[0].tag.id)) == low);
      ++compared;
    }
  }
  CHECK(compared > 800);
}

TEST_CASE("hits come topmost first, with their pipeline and local point") {
  DisplayList outer, inner;
  outer.add(HitArea{{{0, 0, 100, 100}}, {1}})
      .push_transform(Transform::scale(2, 2))
      .add(VirtualView{{10, 10, 30, 30}, "inner"})
      .pop();
  inner.push(ScrollContainer{{"feed", {0, 0, 30, 30}, {0, 0, 30, 200}, {0, 100}}})
      .add(HitArea{{{2, 101, 20, 20}}, {2}})
      .pop();
  Document document = document_with({});
  must(document.apply(Transaction().set_display_list(outer).set_display_list(inner, "inner")));
  const std::vector<Hit> hits = document.hit_test({30, 30});
  REQUIRE(hits.size() == 2);
  CHECK(hits[0].tag == HitTag{2});
  CHECK(hits[0].pipeline == "inner");
  CHECK(hits[0].local_point == Point{3, 4});
  CHECK(hits[1].tag == HitTag{1});
}

TEST_CASE("a scrollbar's thumb follows the offset, in the picture and in hit tests") {
  const Scrollbars bars{.thickness = 12, .thumb = red, .track = blue, .hit_id = 9};
  Document document = document_with(
      DisplayList().push(ScrollContainer{{"feed", {0, 0, 100, 100}, {0, 0, 100, 400}}, {}, bars}).pop());
  must(document.apply(
      Transaction().scroll_to("feed", {0, 200})));  // The thumb is a quarter long, from 50 to 75.
  const RawImage image = fresh_picture(document);
  CHECK(pixel_at(image, 94, 62) == red_pixel);
  CHECK(pixel_at(image, 94, 48) == blue_pixel);
  const auto part_at = [&document](double y) { return document.hit_test({94, y}).at(0).tag; };
  CHECK(part_at(51) == HitTag{9, HitTag::scrollbar_part | static_cast<int>(ScrollbarPart::vertical_thumb)});
  CHECK(part_at(76) == HitTag{9, HitTag::scrollbar_part | static_cast<int>(ScrollbarPart::vertical_track)});
  CHECK(document.hit_test({50, 94}).empty());
}

}  // namespace smalti::test
