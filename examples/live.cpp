// Scrolls, animates and hit-tests one display list, without building it again.
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include <iostream>

int main() {
  using namespace smalti;
  DisplayList list;
  list.push(ScrollContainer{{.id = "feed", .viewport = {0, 0, 320, 240}, .content = {0, 0, 320, 4000}}});
  for (std::uint64_t row = 0; row < 100; ++row) {
    const RoundedRect box{{8, 4 + 40 * static_cast<double>(row), 304, 32}, Radii::all(6)};
    list.add(BoxFill{box, Color::rgb(0x93c5fd)}).add(HitArea{box, {row}});
  }
  list.pop().push_opacity({1, "fade"}).rect({280, 8, 32, 32}, black, Radii::all(16)).pop();

  const auto engine = or_throw(Engine::create());
  Document document(engine);
  or_throw(document.apply(Transaction().set_display_list(list).set_viewport({{320, 240}})));
  auto renderer = or_throw(Renderer::create(engine));
  RawImage pixels = or_throw(renderer.render(document));

  or_throw(document.apply(Transaction().scroll_by("feed", {0, 35}).set_opacity("fade", 0.5F)));
  const FrameReport frame = or_throw(renderer.render(document, Target::of(pixels, 1)));
  const std::vector<Hit> hits = document.hit_test({50, 50});

  std::cout << "Repainted " << frame.painted_pixels << " of " << 320 * 240 << " pixels; row "
            << hits.at(0).tag.id << " is under the pointer.\n";
}
