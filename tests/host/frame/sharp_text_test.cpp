// Text is rasterised where and as large as it is seen, so no scroll, clip or transform can blur it.
#include "support/pictures.hpp"

namespace smalti::test {
namespace {

Paragraph sample_text(double size) {
  return must(shared_engine().fonts().layout("Hamburg", {.size = size}));
}

/// The glyphs of one line, with the start of their baseline at a point.
DisplayList& add_sample(DisplayList& list, Point baseline, double size) {
  const DisplayList laid_out = DisplayList().text({}, sample_text(size));
  return list.glyphs(baseline, std::get<Glyphs>(std::get<Primitive>(laid_out.items().front())).run, black);
}

}  // namespace

TEST_CASE("text scrolled by half a pixel is the same text, moved by a whole one") {
  DisplayList scrolled, still;
  add_sample(scrolled.push(ScrollContainer{{"", {0, 0, 100, 100}, {0, 0, 200, 200}, {0.5, 0.5}}}), {10, 30},
             16)
      .pop();
  const RawImage wanted = picture_of(add_sample(still, {9, 29}, 16));
  CHECK(channel_range(wanted, 0).first == 0);
  CHECK(picture_of(scrolled) == wanted);
}

TEST_CASE("text in a rounded clip at a fractional scale is the same as without the clip") {
  DisplayList clipped, bare;
  add_sample(clipped.push_clip({3.3, 3.3, 95, 60}, Radii::all(14)).rect({0, 0, 100, 100}, white), {10, 30},
             16)
      .pop();
  CHECK(picture_of(clipped, {100, 100}, 1.25) ==
        picture_of(add_sample(bare, {10, 30}, 16), {100, 100}, 1.25));
}

TEST_CASE("10 px text under scale(4) is 40 px text") {
  DisplayList scaled, large;
  add_sample(scaled.push_transform(Transform::scale(4, 4)), {2, 12}, 10).pop();
  CHECK(picture_of(scaled, {200, 100}) == picture_of(add_sample(large, {8, 48}, 40), {200, 100}));
}

}  // namespace smalti::test
