// Scrolls, animates and hit-tests one display list, without building it again.
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include <iostream>

#include "feed.hpp"

int main() {
  using namespace smalti;
  const auto engine = or_throw(Engine::create());
  Document document(engine);
  or_throw(document.apply(Transaction().set_display_list(feed_list({320, 240})).set_viewport({{320, 240}})));
  auto renderer = or_throw(Renderer::create(engine));
  RawImage pixels = or_throw(renderer.render(document));

  or_throw(document.apply(Transaction().scroll_by("feed", {0, 35}).set_opacity("fade", 0.5F)));
  const FrameReport frame = or_throw(renderer.render(document, Target::of(pixels, 1)));
  const std::vector<Hit> hits = document.hit_test({50, 50});

  std::cout << "Repainted " << frame.painted_pixels << " of " << 320 * 240 << " pixels; row "
            << hits.at(0).tag.id << " is under the pointer.\n";
}
