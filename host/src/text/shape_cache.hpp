#pragma once

#include <smalti/sdk/lru_cache.hpp>

#include <mutex>

#include "text/font_instance.hpp"

namespace smalti::detail {

/// In ems, so that one result serves every size. Cluster indices are relative to the start of the shaped
/// range.
using ShapedGlyphs = std::shared_ptr<const std::vector<smalti_shaped_glyph>>;

/// Shapes runs through an LRU cache with a byte budget. [thread-safe]
class ShapeCache {
 public:
  explicit ShapeCache(std::uint64_t budget) : budget_(budget), runs_(budget) {}

  /// The plugin's output is validated: clusters are monotonic and inside the run.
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
