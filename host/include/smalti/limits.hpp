#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>
#include <smalti/result.hpp>

#include <cstdint>
#include <string_view>

namespace smalti {

/// Resource limits for untrusted input, and the caches' budgets. Each member is also a named setting, spelt
/// with '-' for '_'.
struct SMALTI_API Limits {
  /// The width or height of a canvas or an image.
  std::uint64_t image_side = 32768;
  /// The pixels of a canvas or an image, with all its frames.
  std::uint64_t image_pixels = 1 << 28;
  std::uint64_t scene_bytes = 256 << 20;
  /// The size of any other file, such as an image or a font.
  std::uint64_t file_bytes = 1 << 30;
  /// The nodes of a scene, counting aliases as expanded.
  std::uint64_t nodes = 2'000'000;
  std::uint64_t nesting = 256;

  /// Bytes of decoded images, in each ImageCache.
  std::uint64_t image_cache = 256 << 20;
  /// Bytes of images at the sizes at which they are drawn and of their mip levels, in each engine.
  std::uint64_t bitmap_cache = 256 << 20;
  /// Bytes of rasterised glyphs, in each backend.
  std::uint64_t glyph_cache = 32 << 20;
  /// Bytes of shaped text, in each engine.
  std::uint64_t shape_cache = 8 << 20;
  /// Bytes of all other caches, in each backend.
  std::uint64_t backend_cache = 128 << 20;

  /// The milliseconds of wall-clock time that a call, or a Deadline's calls together, may take. 0 for no
  /// limit.
  std::uint64_t time_ms = 0;

  /// One of the members above, such as `&Limits::nodes`.
  using Member = std::uint64_t Limits::*;

  Result<std::uint64_t> get(std::string_view name) const;
  Result<> set(std::string_view name, std::uint64_t value);

  /// Fails if `amount` exceeds the limit. The message starts with `what` ("the number of nodes"), and names
  /// the limit and its value.
  Result<> check(Member limit, std::uint64_t amount, std::string_view what) const;
  /// Fails if the size is empty, or exceeds `image_side` or `image_pixels`. The message starts with `what`
  /// ("the canvas").
  Result<> check(PixelSize size, std::string_view what) const;
};

}  // namespace smalti
