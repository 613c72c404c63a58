#pragma once

#include <smalti/sdk/lru_cache.hpp>

#include <smalti/sdk/host.h>
#include <smalti/sdk/paint.h>
#include <smalti/image_ref.hpp>

#include <mutex>

#include "image/mip_level.hpp"

namespace smalti::detail {

/// An image in the form that a backend takes.
struct Bitmap {
  /// Points into `storage`.
  smalti_bitmap view;
  RawImage storage;
};

struct BitmapPlan {
  std::uint64_t key = 0;
  PixelRect source;
  PixelSize size;
};

/// For the part `source` of an image, clamped to the image's bounds. Along each axis a raster or a texture is
/// downsampled to `wanted` and never enlarged, and a scalable image is rasterised at `wanted`. None if there
/// is nothing to paint.
std::optional<BitmapPlan> plan_bitmap(const ImageRef& image, PixelRect source, PixelSize wanted);

/// Images at the sizes at which they are drawn, and the mip levels of large ones, keyed by content and within
/// one budget. A bitmap's pixels depend only on the image, the source rectangle and the size. [thread-safe]
class BitmapCache {
 public:
  /// Both must outlive it.
  BitmapCache(const smalti_host& host, const Limits& limits)
      : host_(host), limits_(limits), bitmaps_(limits.bitmap_cache) {}

  /// What `plan_bitmap` describes, or null. It takes no texture or callback. A hit allocates nothing.
  Result<std::shared_ptr<const Bitmap>> get(const ImageRef& image, PixelRect source, PixelSize wanted);

  std::uint64_t used_bytes() const;

 private:
  Result<RawImage> make_pixels(const ImageRef& image, PixelRect source, PixelSize size);
  /// Only its `storage` is set.
  Result<std::shared_ptr<const Bitmap>> mip_level(const ImageRef& image, PixelRect source, MipFactor factor);

  const smalti_host& host_;
  const Limits& limits_;
  mutable std::mutex mutex_;
  sdk::LruCache<std::uint64_t, std::shared_ptr<const Bitmap>> bitmaps_;
};

}  // namespace smalti::detail
