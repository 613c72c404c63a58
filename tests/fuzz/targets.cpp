#include "targets.hpp"

#include <smalti/font_context.hpp>
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>
#include <smalti/sdk/mock_font.hpp>

namespace smalti::fuzz {

std::vector<Target> all_targets() {
  std::vector<Target> all = text_targets();
  for (const Target& target : binary_targets()) all.push_back(target);
  all.push_back(list_target());
  all.push_back(layout_target());
  return all;
}

const Engine& small_engine() {
  static const Engine engine = [] {
    Engine made = or_throw(Engine::create({.threads = 1,
                                           .limits = {.image_pixels = 1 << 18,
                                                      .scene_bytes = 1 << 16,
                                                      .nodes = 500,
                                                      .bitmap_cache = 1 << 22,
                                                      .shape_cache = 1 << 20},
                                           .root = SEEDS,
                                           .log = {.level = LogLevel::off},
                                           .fonts = {.loaders = {"mock"}}}));
    or_throw(made.fonts().add(sdk::MockFont("Square")
                                  .with_glyphs(U"abcdefgh-….ابج直👩", 600, 500, 500)
                                  .with_glyphs(U" ", 300)
                                  .bytes()));
    return made;
  }();
  return engine;
}

bool show(const Document& document) {
  document.hit_test({20, 20});
  return accepted(or_throw(Renderer::create(small_engine())).render(document));
}

}  // namespace smalti::fuzz
