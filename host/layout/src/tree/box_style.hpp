// From an element's style to the fields of its box.
#pragma once

#include "tree/node_store.hpp"

namespace smalti::layout {

/// What an element takes from its parent if it does not set it.
struct Inherited {
  Shared<TextStyle> text;
  Shared<ParagraphStyle> paragraph;

  static Inherited from(const LayoutBox& box) { return {box.text_style, box.paragraph}; }
  bool has_decorations() const;
  /// Those of a child. Decorations do not reach into one that is out of flow, or is an atomic inline.
  Inherited for_child(const Element& child, bool takes_decorations) const;
};

LayoutBox::Kind kind_of(const BoxShape& shape, LayoutBox::Level level);

struct StyleChange {
  /// Its own fragments and its parent's are stale.
  bool layout = false;
  /// Its children's boxes, or its lines, must be made again.
  bool content = false;
};

/// Brings the box up to date with its element. It must have its kind and its level.
StyleChange apply_style(LayoutBox& box, const Element& element, const Inherited& parent,
                        const Canvas& canvas);

/// Makes the box stand for the position and the effects of an inline element.
void apply_layer_style(LayoutBox& box, const Element& element);
/// Whether an inline element needs a node of the BoxTree, beside its span.
bool needs_layer(const Element& element, const Element& parent);

}  // namespace smalti::layout
