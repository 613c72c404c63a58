// Writes hello.png.
#include <smalti/display_list.hpp>
#include <smalti/engine.hpp>
#include <smalti/or_throw.hpp>

int main() {
  using namespace smalti;
  const Engine engine = or_throw(Engine::create());
  DisplayList list;
  list.rect({20, 20, 280, 80}, Color::rgb(0x2563eb), Radii::all(12));
  list.text({36, 42}, or_throw(engine.fonts().layout("Hello, مرحبا 👋", {.size = 24, .color = white})));
  or_throw(engine.images().save(or_throw(engine.render(list, {.size = {320, 120}})), "hello.png"));
}
