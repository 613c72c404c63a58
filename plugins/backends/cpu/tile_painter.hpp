// Paints one tile, in a buffer of its own.
//
// Occlusion culling comes first. A front-to-back pass keeps the largest few opaque rectangles, and trims each
// item's rectangle by those in front of it. The result stays a rectangle, so the test is cheap but
// conservative: an occluder counts only where it spans a whole side.
//
// The items are then painted back to front. A layer that reads no neighbouring pixels is composited right
// here, from a tile-sized pixmap for each depth of nesting, so it never costs an offscreen surface. A clip
// layer paints straight onto its parent, and then restores the saved pixels by 1 - coverage. Its edge is thus
// anti-aliased once for all its content.
#pragma once

#include <deque>

#include "figure_painter.hpp"

namespace smalti::cpu {

struct TileJob {
  const smalti_frame& frame;
  /// The finished surface of each item that needs one, by the item's index. It starts at the top left of its
  /// `area`.
  std::span<const Rows<const Pixel>> surfaces;
  std::span<const std::uint32_t> items;
  Rect area;
  Pixel background;
};

class TilePainter {
 public:
  TilePainter(const Kernels& kernels, Caches& caches, const FrameDeadline& deadline)
      : kernels_(kernels), deadline_(deadline), figures_(kernels, caches, deadline) {}

  /// The pixels last until the next call.
  Rows<const Pixel> paint(const TileJob& job);
  void finish_frame() { figures_.finish_frame(); }
  /// The sum of the areas in which items were painted since the last call.
  std::uint64_t take_painted_pixels() { return std::exchange(painted_pixels_, 0); }

 private:
  /// An item with its descendants, and its visible part of the tile.
  struct Step {
    std::span<const std::uint32_t> items;
    Rect area;
  };

  /// Takes the first item and its descendants off the list.
  Step next_step(std::span<const std::uint32_t>& items, const Rect& area) const;
  Rect cull_occluded();
  void paint_step(const Canvas& canvas, const Step& step, std::size_t depth);
  void paint_items(const Canvas& canvas, std::span<const std::uint32_t> items, const Rect& area,
                   std::size_t depth);
  void paint_surface(const Canvas& canvas, const Step& step, const smalti_layer* layer);
  void paint_clip_layer(const Canvas& canvas, const Step& step, std::size_t depth);
  void paint_isolated_layer(const Canvas& canvas, const Step& step, std::size_t depth);
  Pixmap<Pixel>& pixmap_at(std::size_t depth, const Rect& area);

  const Kernels& kernels_;
  const FrameDeadline& deadline_;
  FigurePainter figures_;
  const TileJob* job_ = nullptr;
  std::vector<Step> steps_;
  /// The tile's own, and one for each depth of layers.
  std::deque<Pixmap<Pixel>> pixmaps_;
  std::uint64_t painted_pixels_ = 0;
};

}  // namespace smalti::cpu
