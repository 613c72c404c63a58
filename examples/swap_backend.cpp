// Switches a scrolled document from the CPU backend to OpenGL and back, without touching the document.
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

  for (const char* backend : {"cpu", "gl", "cpu"}) {
    if (const Result<> swapped = renderer.set_backend(backend); !swapped)
      std::cerr << "Staying on " << renderer.backend() << ": " << swapped.error().message << '\n';
    or_throw(document.apply(Transaction().scroll_by("feed", {0, 40})));
    const RawImage picture = or_throw(renderer.render(document));

    const bool is_dark = picture.row(20)[4 * 50] < 128;
    std::cout << renderer.backend() << " shows a " << (is_dark ? "dark" : "light") << " row on top; ";
  }
  std::cout << "the offset is " << or_throw(document.scroll_state("feed")).offset.y << ".\n";
}
