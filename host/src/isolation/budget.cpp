#include "isolation/budget.hpp"

#include <algorithm>

namespace smalti::detail {
namespace {

constexpr std::uint64_t base_memory = 256 << 20;

/// A microsecond for each pixel or byte is some twenty times what the slowest stock decoder takes.
std::chrono::milliseconds time_for(const smalti_host& host, std::uint64_t pixels_and_bytes) {
  constexpr std::uint64_t base_ms = 10'000, one_year_ms = 365ULL * 24 * 3600 * 1000;
  const std::uint64_t limit_ms = std::min(host.limit(host.self, "time-ms", 0), one_year_ms);
  return std::chrono::milliseconds(limit_ms > 0 ? limit_ms : base_ms + pixels_and_bytes / 1000);
}

}  // namespace

// 32 bytes a pixel is two working copies of the deepest format, or eight layers of an SVG. A file may hold
// more pixels than its result, as an SVG with a photograph does, so at least 2^24 are counted unless
// image-pixels is lower. 16 bytes for each of the file's covers a parsed document.
WorkerBudget image_budget(const smalti_host& host, std::uint64_t file_size, std::uint64_t pixels) {
  constexpr std::uint64_t inner_pixels = 1 << 24;
  const std::uint64_t counted =
      std::max(pixels, std::min(inner_pixels, host.limit(host.self, "image-pixels", inner_pixels)));
  return {base_memory + 16 * file_size + 32 * counted, time_for(host, file_size + pixels)};
}

// Dense markup has a node, of some hundreds of bytes, for every few bytes of text.
WorkerBudget parsing_budget(const smalti_host& host, std::uint64_t file_size) {
  return {base_memory + 64 * file_size, time_for(host, file_size)};
}

}  // namespace smalti::detail
