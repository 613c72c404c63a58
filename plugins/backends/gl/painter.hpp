#pragma once

#include "figure_painter.hpp"
#include "filters.hpp"

namespace smalti::gl {

/// Walks a frame's items and layers.
class Painter {
 public:
  Painter(const Gl& gl, Batch& batch, Atlas& atlas, SurfacePool& pool, Filters& filters)
      : gl_(gl), batch_(batch), pool_(pool), filters_(filters), figures_(batch, atlas) {}

  void start_frame(const smalti_frame& frame);
  /// Adds all that shows in an area, which is no larger than a tile, to the batch.
  void paint(const Canvas& canvas, const Rect& area);
  /// Lets go of the frame's surfaces.
  void finish_frame();

 private:
  /// Items that follow each other, over a colour.
  struct Run {
    std::uint32_t first, end;
    smalti_color background{};
  };

  void paint_run(const Canvas& canvas, const Run& run, const Rect& area);
  void paint_item(const Canvas& canvas, std::uint32_t index, const Rect& area);
  void paint_clip_layer(const Canvas& canvas, std::uint32_t index, const Run& run, const Rect& area);
  void paint_from_surface(const Canvas& canvas, std::uint32_t index, const Rect& area);
  void composite(const Canvas& canvas, std::uint32_t index, const Rect& area, Source source);
  std::shared_ptr<Surface> make_surface(std::uint32_t index, const Rect& area, std::size_t depth);

  const smalti_layer* layer_of(std::uint32_t index) const;
  Run inside(std::uint32_t index) const { return {index + 1, sdk::item_end(*frame_, index)}; }
  Run beneath(std::uint32_t backdrop_index) const;
  bool blends_through(const Run& run) const;
  bool fits_a_surface(const Rect& area) const;

  const Gl& gl_;
  Batch& batch_;
  SurfacePool& pool_;
  Filters& filters_;
  FigurePainter figures_;
  const smalti_frame* frame_ = nullptr;
  /// The finished pictures of filtered layers and backdrops, by their item.
  std::unordered_map<std::uint32_t, std::shared_ptr<Surface>> surfaces_;
};

}  // namespace smalti::gl
