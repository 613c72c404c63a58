// The short pieces that the manual shows, one function for each page. It takes a scene file's name.
#include <smalti/box_tree.hpp>
#include <smalti/formats/loaded_scene.hpp>
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include <iostream>

namespace {

using namespace smalti;

RawImage scene_file(const Engine& engine, const char* path) {
  const LoadedScene scene = or_throw(LoadedScene::read(engine, path));
  const Document document = or_throw(scene.document(engine));
  RawImage picture = or_throw(or_throw(Renderer::create(engine)).render(document));
  return picture;
}

void convert_image(const Engine& engine) {
  const Images images = engine.images();
  const ImageRef photo = or_throw(images.load("photo.jpg"));
  or_throw(images.save(*photo.raster(), "photo.png"));
  std::cout << "The photo is " << photo.size().width << " pixels wide. ";
}

DisplayList boxes(const Engine& engine) {
  BoxTree tree({.rect = {0, 0, 200, 100}, .background_color = white});
  const NodeId dot =
      tree.add(tree.root(), {.rect = {150, 50, 40, 40}, .background_color = black, .id = "dot"});
  tree.edit(dot).compositing.edit().opacity = 0.5;
  DisplayList list = or_throw(tree.paint(engine, {.device_scale = 2, .animated = {"dot"}}));
  return list;
}

void add_selected_text(const Engine& engine, DisplayList& list) {
  const TextStyle style{.families = {"Noto Sans"}, .size = 24};
  const Paragraph text = or_throw(engine.fonts().layout("Hello, مرحبا 👋", style, {.width = 200}));
  for (const Rect& rect : text.selection(0, 5)) list.selection(rect, Color::rgb(0xbfdbfe));
  list.text({0, 0}, text);
  const std::size_t clicked = text.offset_at({18, 10});  // In bytes of the UTF-8.
  list.cursor(text.caret(clicked), black);
  std::cout << "The caret is at byte " << clicked << ".\n";
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: tour SCENE\n";
    return 2;
  }
  const Engine engine = or_throw(Engine::create());
  or_throw(engine.images().save(scene_file(engine, argv[1]), "photo.jpg"));
  convert_image(engine);
  DisplayList list = boxes(engine);
  add_selected_text(engine, list);
  or_throw(engine.images().save(or_throw(engine.render(list, {{200, 100}, 2})), "tour.png"));
}
