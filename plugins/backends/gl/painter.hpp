#pragma once

#include <smalti/sdk/surface_cache.hpp>

#include "figure_painter.hpp"
#include "filters.hpp"

namespace smalti::gl {

using SurfaceCache = sdk::SurfaceCache<std::shared_ptr<Surface>>;

/// Walks a frame's items and layers, culls them to an area, and adds them to the batch.
class Painter {
 public:
  Painter(Gl& gl, const smalti_host& host, Batch& batch, Atlas& atlas, SurfacePool& pool, SurfaceCache& cache,
          Filters& filters)
      : gl_(gl),
        host_(host),
        batch_(batch),
        pool_(pool),
        cache_(cache),
        filters_(filters),
        figures_(batch, atlas) {}

  void start_frame(const smalti_frame& frame);
  /// Clears `area`, which must fit in a tile, and adds the items that touch it.
  void paint(const Canvas& canvas, const Rect& area);
  /// Releases the frame's offscreen surfaces.
  void finish_frame();

 private:
  using Run = sdk::ItemRun;

  void pace(const Rect& area);
  void paint_run(const Canvas& canvas, const Run& run, const Rect& area);
  void paint_item(const Canvas& canvas, std::uint32_t index, const Rect& area);
  void paint_clip_layer(const Canvas& canvas, std::uint32_t index, const Run& run, const Rect& area);
  void paint_from_surface(const Canvas& canvas, std::uint32_t index, const Rect& area);
  void composite(const Canvas& canvas, std::uint32_t index, const Rect& area, Source source);
  std::shared_ptr<Surface> whole_surface(std::uint32_t index, std::size_t depth);
  std::shared_ptr<Surface> make_surface(std::uint32_t index, const Rect& area, std::size_t depth);

  const smalti_layer* layer_of(std::uint32_t index) const;
  Rect blended_part(const Run& run, const Rect& area) const;
  bool fits_a_surface(const Rect& area) const;

  Gl& gl_;
  const smalti_host& host_;
  Batch& batch_;
  SurfacePool& pool_;
  SurfaceCache& cache_;
  Filters& filters_;
  FigurePainter figures_;
  const smalti_frame* frame_ = nullptr;
  bool has_deadline_ = false;
  /// The work that has been queued since the driver was last waited for, in pixels.
  std::int64_t queued_pixels_ = 0;
  /// This frame's finished surfaces of filtered layers and backdrops, by item index.
  std::unordered_map<std::uint32_t, std::shared_ptr<Surface>> surfaces_;
};

}  // namespace smalti::gl
