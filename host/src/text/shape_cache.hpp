#pragma once

#include <smalti/sdk/lru_cache.hpp>

#include <mutex>

#include "text/font_instance.hpp"

namespace smalti::detail {

/// In ems, so that one result serves every size. Clusters count from the start of what was shaped.
using ShapedGlyphs = std::shared_ptr<const std::vector<smalti_shaped_glyph>>;

/// Shapes runs, and remembers them within a budget. Any thread may use it.
class ShapeCache {
 public:
  explicit ShapeCache(std::uint64_t budget) : budget_(budget), runs_(budget) {}

  /// The glyphs' clusters are in order and inside the run, whatever the font answered.
  ShapedGlyphs shape(const FontInstance& font, smalti_shaping request);
  void clear();
  std::uint64_t used_bytes();
  std::uint64_t runs_shaped() const { return runs_shaped_; }

 private:
  std::uint64_t budget_;
  std::atomic<std::uint64_t> runs_shaped_ = 0;
  std::mutex mutex_;
  sdk::LruCache<std::uint64_t, ShapedGlyphs> runs_;
};

}  // namespace smalti::detail
