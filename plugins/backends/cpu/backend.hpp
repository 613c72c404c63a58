// The CPU backend: a tile-based (sort-middle) renderer.
//
// 1. Items are binned into the tiles that the damage touches.
// 2. The offscreen surfaces that those items need are made first, by the same steps, and then filtered. One
// with a key may come from the surface cache.
// 3. Each tile is a task on the host's thread pool. It is painted in a buffer of its own, which stays in the
// processor's cache, and is written to the target once.
//
// Tiles share nothing but read-only caches, so they need no order, and the picture does not depend on the
// number of threads. The price is that a shape which spans several tiles is set up in each.
//
// A backdrop is painted afresh from the items beneath it instead of being read back. That costs some
// overdraw, but no tile ever waits for another or reads the app's buffer, and the pixels outside the damage
// that a blur needs are always there.
#pragma once

#include <smalti/sdk/backend.hpp>
#include <smalti/sdk/surface_cache.hpp>

#include "filters.hpp"
#include "pool.hpp"
#include "tile_bins.hpp"
#include "tile_painter.hpp"

namespace smalti::cpu {

class Backend {
 public:
  static constexpr smalti_backend_features known_features = SMALTI_FEATURE_MASK_COMPOSITING;

  Backend(const smalti_host& host, const smalti_backend_options& options);

  void draw(const smalti_frame& frame, const smalti_target& target);

  template <class Report>
  void counters(Report report) const {
    report("item_pixels", item_pixels_);
    report("glyph_cache_bytes", caches_.glyphs.used_bytes());
    report("surfaces_painted", surfaces_painted_);
    report("surfaces_reused", surfaces_reused_);
    report("surface_cache_bytes", surface_cache_.used_bytes());
  }

  static const void* extension(std::string_view id) {
    return id == SMALTI_EXTENSION_PARTIAL_FRAMES ? sdk::partial_frames<Backend>() : nullptr;
  }
  static bool accepts_partial_frame(const smalti_frame&, const smalti_target&) { return true; }
  bool pin_surface(std::uint64_t key) { return surface_cache_.pin(key); }

 private:
  /// The offscreen surface of one item, for the length of a frame.
  struct Offscreen {
    enum class State { unused, painted, reused } state = State::unused;
    /// A surface with a key owns its pixels, to hand them to the cache. Any other borrows them.
    Pixmap<Pixel> owned;
    Pool<Pixmap<Pixel>>::Loan borrowed;
  };

  void begin_frame(const smalti_frame& frame);
  void paint(const sdk::ItemRun& run, std::span<const Rect> areas, Rows<std::uint8_t> to,
             smalti_pixel_point corner, bool swap_red_and_blue);
  void make_surface(std::uint32_t index);
  void store_surfaces();
  void finish_frame();

  const smalti_host& host_;
  const Kernels& kernels_;
  FrameDeadline deadline_;
  Caches caches_;
  Pool<TileBins> bins_;
  Pool<TilePainter> painters_;
  Pool<SurfaceFilter> filters_;
  Pool<Pixmap<Pixel>> pixmaps_;
  sdk::SurfaceCache<Pixmap<Pixel>> surface_cache_;

  const smalti_frame* frame_ = nullptr;
  bool has_backdrops_ = false;
  /// Both are indexed by item, and end at the last item that needs a surface.
  std::vector<Offscreen> offscreens_;
  std::vector<Rows<const Pixel>> surfaces_;
  std::uint64_t item_pixels_ = 0, surfaces_painted_ = 0, surfaces_reused_ = 0;
};

}  // namespace smalti::cpu
