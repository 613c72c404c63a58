// Paints one tile, in memory of its own. Layers that need no neighbouring pixels are composed right here, so
// they never cost a surface.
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
  TilePainter(const Kernels& kernels, Caches& caches) : kernels_(kernels), figures_(kernels, caches) {}

  /// The pixels last until the next call.
  Rows<const Pixel> paint(const TileJob& job);
  void finish_frame() { figures_.finish_frame(); }
  /// The sum of the areas in which items were painted since the last call.
  std::uint64_t take_painted_pixels() { return std::exchange(painted_pixels_, 0); }

 private:
  /// An item with the items inside it, and the part of the tile in which it shows.
  struct Step {
    std::span<const std::uint32_t> items;
    Rect area;
  };

  /// Takes the first item off the list, with those inside it.
  Step next_step(std::span<const std::uint32_t>& items, const Rect& area) const;
  Rect hide_covered();
  void paint_step(const Canvas& canvas, const Step& step, std::size_t depth);
  void paint_items(const Canvas& canvas, std::span<const std::uint32_t> items, const Rect& area,
                   std::size_t depth);
  void paint_surface(const Canvas& canvas, const Step& step, const smalti_layer* layer);
  void paint_clip_layer(const Canvas& canvas, const Step& step, std::size_t depth);
  void paint_isolated_layer(const Canvas& canvas, const Step& step, std::size_t depth);
  Sheet<Pixel>& sheet_at(std::size_t depth, const Rect& area);

  const Kernels& kernels_;
  FigurePainter figures_;
  const TileJob* job_ = nullptr;
  std::vector<Step> steps_;
  /// The tile's own, and one for each level of layers.
  std::deque<Sheet<Pixel>> sheets_;
  std::uint64_t painted_pixels_ = 0;
};

}  // namespace smalti::cpu
