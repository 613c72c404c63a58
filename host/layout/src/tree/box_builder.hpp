// Keeps CSS's box tree in step with the elements (CSS Display 3).
//
// An element owns its principal box, so that the box and its cache outlive changes to its parent. Anonymous
// boxes and inline content belong to the nearest element that has a box, and are made again whenever its list
// of children changes.
#pragma once

#include "core/context.hpp"
#include "tree/box_style.hpp"

namespace smalti::layout {

class BoxBuilder {
 public:
  BoxBuilder(NodeStore& nodes, Context& context, const Limits& limits)
      : nodes_(nodes), context_(context), limits_(limits) {}

  /// Applies the store's edits.
  void update();

  /// The element's box, made or updated as need be.
  LayoutBox& box_for(Node& node, LayoutBox::Level level, const Inherited& parent);
  /// Throws if the node is nested too deeply, or time is up.
  void enter(const Node& node) const;
  void note_table(LayoutBox& table) { tables_.push_back(&table); }

  /// The boxes whose fragments must be refreshed, and those that only need to be written out again. Boxes
  /// that are new are in neither.
  std::vector<LayoutBox*> stale, repainted;

 private:
  void classify(Node& node, std::vector<Node*>& pending);
  void build_children(Node& node);

  NodeStore& nodes_;
  Context& context_;
  const Limits& limits_;
  /// Those whose grids must be formed again.
  std::vector<LayoutBox*> tables_;
};

/// Sets the children, the inline content and the marker of the node's box, which has none.
void collect_children(BoxBuilder& builder, Node& node);

/// Whether the text makes no line by itself.
bool is_blank(std::string_view text, WhiteSpace white_space);

/// A box that `owner` owns, and that inherits from it.
LayoutBox& add_anonymous(LayoutBox& owner, LayoutBox::Kind kind, LayoutBox::Level level);

/// Wraps the children of `box` in the anonymous table boxes that they lack (CSS 2, 17.2.1), and makes it
/// their parent.
void adopt_children(BoxBuilder& builder, LayoutBox& owner, LayoutBox& box);

}  // namespace smalti::layout
