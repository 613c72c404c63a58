// The CPU backend. A surface is painted tile by tile on the host's threads, and each tile is written out
// once. The blurred and projected layers that it shows are painted first, as surfaces of their own.
//
// A backdrop is painted afresh from the items beneath it instead of being read back. That costs a little,
// and means that no tile ever waits for another, or reads the app's buffer.
#pragma once

#include <smalti/sdk/backend.h>

#include "filters.hpp"
#include "pool.hpp"
#include "tile_bins.hpp"
#include "tile_painter.hpp"

namespace smalti::cpu {

class Backend {
 public:
  Backend(const smalti_host& host, const smalti_backend_options& options);

  void draw(const smalti_frame& frame, const smalti_target& target);

  template <class Report>
  void counters(Report report) const {
    report("item_pixels", item_pixels_);
    report("glyph_cache_bytes", caches_.glyphs.used_bytes());
  }

 private:
  /// Some of a frame's items, over a background.
  struct Run {
    std::uint32_t first = 0, end = 0;
    Pixel background = 0;
  };

  void paint(const Run& run, std::span<const Rect> areas, Rows<std::uint8_t> to, smalti_pixel_point corner,
             bool swap_red_and_blue);
  void make_surface(std::uint32_t index);
  Run run_beneath(std::uint32_t backdrop_index) const;
  void finish_frame();

  const smalti_host& host_;
  const Kernels& kernels_;
  Caches caches_;
  Pool<TileBins> bins_;
  Pool<TilePainter> painters_;
  Pool<SurfaceFilter> filters_;
  Pool<Sheet<Pixel>> sheets_;

  const smalti_frame* frame_ = nullptr;
  bool has_backdrops_ = false;
  /// Both by the index of an item, and only as long as the last one with a surface needs.
  std::vector<Pool<Sheet<Pixel>>::Loan> surface_loans_;
  std::vector<const Sheet<Pixel>*> surfaces_;
  std::uint64_t item_pixels_ = 0;
};

}  // namespace smalti::cpu
