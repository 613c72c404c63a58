#pragma once

#include <unordered_set>

#include "boxes/placement.hpp"
#include "boxes/scoped_list.hpp"

namespace smalti::detail {

/// Writes the parts of one box at a time. The order of the boxes is the caller's concern, and so is closing
/// the scopes that the `open` functions open.
class BoxPainter {
 public:
  BoxPainter(const PlacedTree& tree, ScopedList& out) : tree_(tree), out_(out) {}

  /// The transform and the effects of a stacking context.
  void open_group(const PlacedBox& placed);
  /// What clips and scrolls all that is inside the box.
  void open_overflow(const PlacedBox& placed, bool with_scrollbars);

  /// The backdrop, the hit area, the shadows, the background and the border.
  void paint_decoration(const PlacedBox& placed);
  void paint_content(const PlacedBox& placed);
  void paint_outline(const PlacedBox& placed);

 private:
  void open_parent_perspective(const PlacedBox& placed);
  void paint_hit_areas(const PlacedBox& placed);
  void paint_shadows(const PlacedBox& placed, bool inset);
  void paint_background(const PlacedBox& placed);
  void paint_layer(const PlacedBox& placed, const ImageLayer& layer);
  void fill_background(const PlacedBox& placed, const ImageLayer& layer, Paint paint);
  void paint_border(const PlacedBox& placed);

  const PlacedTree& tree_;
  ScopedList& out_;
  /// The scroll frames with an id that the list already holds a part of.
  std::unordered_set<NodeIndex> begun_frames_;
};

}  // namespace smalti::detail
