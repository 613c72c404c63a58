// app SCENE OUT: renders scene.yaml, and fails unless its text and its image are in the picture.
#include <smalti/engine.hpp>
#include <smalti/formats/loaded_scene.hpp>
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include <algorithm>
#include <cstdio>

namespace {

using namespace smalti;

bool shows_the_scene(const RawImage& picture) {
  const auto is = [&](unsigned x, unsigned y, std::initializer_list<int> rgba) {
    return std::equal(rgba.begin(), rgba.end(), picture.row(y) + std::size_t{4} * x);
  };
  int ink = 0;
  for (unsigned y = 0; y < 40; ++y)
    for (unsigned x = 40; x < 120; ++x) ink += is(x, y, {0, 0, 0, 255});
  return is(5, 20, {255, 0, 0, 255}) && is(35, 20, {0, 0, 255, 255}) && ink > 50 && ink < 1000;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  const Engine engine = or_throw(Engine::create());
  const Document document = or_throw(or_throw(LoadedScene::read(engine, argv[1])).document(engine));
  const RawImage picture = or_throw(or_throw(Renderer::create(engine)).render(document));
  or_throw(engine.images().save(picture, argv[2]));
  if (shows_the_scene(picture)) return 0;
  std::fprintf(stderr, "%s lacks the text or the image\n", argv[2]);
  return 1;
} catch (const std::exception& exception) {
  std::fprintf(stderr, "%s\n", exception.what());
  return 1;
}
