#pragma once

#include <smalti/formats/css.hpp>
#include <smalti/layout/layout_tree.hpp>
#include <smalti/sdk/mock_font.hpp>

#include "support/pictures.hpp"
#include "support/scene_text.hpp"

namespace smalti::test {

/// In its only font, each character is an em square, with an ascent of 0.8.
inline const Engine& square_engine() {
  static const Engine engine = [] {
    Engine made = must(Engine::create({.fonts = {.loaders = {"mock"}}}));
    sdk::MockFont font("Square", {.units_per_em = 10, .ascent = 8, .descent = 2});
    must(made.fonts().add(font.with_glyphs(U"XY0123456789.…", 10, 10, 8).with_glyphs(U" ", 10).bytes()));
    return made;
  }();
  return engine;
}

/// A tree whose elements are given as CSS text, in 10 px type.
struct CssTree {
  explicit CssTree(const std::string& root_css = "")
      : base(must(CssStyle::parse(square_engine(), "font: 10px/1 Square; background: white;" + root_css))) {}

  LayoutNode add(LayoutNode parent, const std::string& css, const std::string& text = "") {
    const LayoutNode node = tree.add(parent, must(base.child(css)).element());
    if (!text.empty()) tree.add_text(node, text);
    return node;
  }
  LayoutStats lay_out(const Canvas& canvas = {100, 100}) {
    must(tree.lay_out(square_engine(), canvas));
    return tree.stats();
  }
  Rect rect(LayoutNode node) {
    lay_out();
    return tree.rect(node).value();
  }
  RawImage picture() { return picture_of(must(tree.paint(square_engine(), {100, 100}))); }

  CssStyle base;
  LayoutTree tree{base.element()};
  const LayoutNode root = LayoutTree::root();
};

}  // namespace smalti::test
