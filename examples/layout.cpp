// Lays out a card from CSS text and writes card.png, and then builds and edits a tree of typed styles.
#include <smalti/formats/css.hpp>
#include <smalti/layout/layout_tree.hpp>
#include <smalti/or_throw.hpp>

#include <cstdio>

using namespace smalti;

namespace {

void write_card(const Engine& engine) {
  const CssStyle card = or_throw(CssStyle::parse(engine, "display: grid; gap: 8px; padding: 24px"));
  LayoutTree tree(card.element());
  const auto add_line = [&](const char* css, const char* text) {
    tree.add_text(tree.add(tree.root(), or_throw(card.child(css)).element()), text);
  };
  add_line("font: bold 28px sans-serif", "A title of any length pushes the rest down");
  add_line("justify-self: end; color: teal", "Noor Haddad");
  const DisplayList list = or_throw(tree.paint(engine, {.width = 360}));
  const Size size = tree.rect(tree.root())->size();
  or_throw(engine.images().save(or_throw(engine.render(list, {size})), "card.png"));
}

void edit_typed_tree(const Engine& engine) {
  LayoutTree tree({.style = LayoutStyle{.display = Display::flex, .column_gap = Length{10}}});
  const LayoutNode icon = tree.add(tree.root(), {.style = LayoutStyle{.width = 40, .height = 40}});
  const MeasureFunction square = [](const MeasureRequest& request) {
    const double side = std::min(request.width, 500.0);
    return Measurement{{side, side}};
  };
  const LayoutNode map = tree.add(tree.root(), {.style = LayoutStyle{.flex_grow = 1}, .measure = square});
  or_throw(tree.lay_out(engine, {.width = 300}));

  tree.edit(icon).style.edit().flex_shrink = 0;
  or_throw(tree.lay_out(engine, {.width = 300}));
  const Rect rect = *tree.rect(map);
  std::printf("The map is at x = %g, and %g high.\n", rect.x, rect.height);
}

}  // namespace

int main() {
  const Engine engine = or_throw(Engine::create());
  write_card(engine);
  edit_typed_tree(engine);
}
