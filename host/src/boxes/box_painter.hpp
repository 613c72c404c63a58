#pragma once

#include "boxes/scope_writer.hpp"

namespace smalti::detail {

/// Writes the parts of one box at a time. The order of the boxes is the caller's concern.
class BoxPainter {
 public:
  BoxPainter(const PlacedRun& run, ScopeWriter& out) : run_(run), out_(out) {}

  /// The backdrop, the hit area, the shadows, the background and the border.
  void paint_decoration(const PlacedBox& placed);
  void paint_content(const PlacedBox& placed);
  void paint_outline(const PlacedBox& placed);

 private:
  void add(const PlacedBox& placed, Primitive primitive) {
    out_.in(placed.own_scope).add(std::move(primitive));
  }
  void paint_hit_areas(const PlacedBox& placed);
  void paint_shadows(const PlacedBox& placed, bool inset);
  void paint_background(const PlacedBox& placed);
  void paint_layer(const PlacedBox& placed, const ImageLayer& layer, bool in_group);
  void fill_background(const PlacedBox& placed, const ImageLayer& layer, Paint paint);
  void paint_border(const PlacedBox& placed);

  const PlacedRun& run_;
  ScopeWriter& out_;
};

}  // namespace smalti::detail
