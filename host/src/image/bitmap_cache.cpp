#include "image/bitmap_cache.hpp"

#include "base/hash.hpp"
#include "base/out_of_memory.hpp"
#include "image/shrink.hpp"

namespace smalti::detail {
namespace {

Rect to_rect(PixelRect rect) {
  return {1.0 * rect.x, 1.0 * rect.y, 1.0 * rect.width, 1.0 * rect.height};
}

PixelRect cut_to(PixelRect rect, PixelSize bounds) {
  const Rect cut = intersection(to_rect(rect), {0, 0, 1.0 * bounds.width, 1.0 * bounds.height});
  return {static_cast<std::int32_t>(cut.x), static_cast<std::int32_t>(cut.y),
          static_cast<std::int32_t>(cut.width), static_cast<std::int32_t>(cut.height)};
}

}  // namespace

std::optional<BitmapPlan> plan_bitmap(const ImageRef& image, PixelRect source, PixelSize wanted) {
  source = cut_to(source, image.size());
  if (image.kind() != ImageRef::Kind::scalable)
    wanted = {std::min<std::uint32_t>(wanted.width, source.width),
              std::min<std::uint32_t>(wanted.height, source.height)};
  if (image.kind() == ImageRef::Kind::null || source.width == 0 || source.height == 0 || wanted.width == 0 ||
      wanted.height == 0)
    return std::nullopt;
  return BitmapPlan{Hasher().add(image.content_hash(), source, wanted).value(), source, wanted};
}

Result<std::shared_ptr<const Bitmap>> BitmapCache::get(const ImageRef& image, PixelRect source,
                                                       PixelSize wanted) {
  if (image.kind() == ImageRef::Kind::texture || image.kind() == ImageRef::Kind::callback)
    return failure(ErrorCode::invalid_argument, "a GL texture or an image's callback has no pixels to cache");
  const std::optional<BitmapPlan> plan = plan_bitmap(image, source, wanted);
  if (!plan) return nullptr;
  const std::uint64_t key = plan->key;
  {
    const std::lock_guard lock(mutex_);
    if (const auto* found = bitmaps_.find(key)) return *found;
  }

  // The lock is not held for the slow part. Threads that race make equal bitmaps.
  return catch_out_of_memory([&]() -> Result<std::shared_ptr<const Bitmap>> {
    auto pixels = make_pixels(image, plan->source, plan->size);
    SMALTI_TRY(pixels);
    const smalti_bitmap view{pixels->row(0), key, plan->size.width, plan->size.height, pixels->opaque()};
    auto bitmap = std::make_shared<const Bitmap>(Bitmap{view, std::move(*pixels)});
    const std::lock_guard lock(mutex_);
    bitmaps_.insert(key, bitmap, sizeof(Bitmap) + bitmap->storage.bytes().size());
    return bitmap;
  });
}

std::uint64_t BitmapCache::used_bytes() const {
  const std::lock_guard lock(mutex_);
  return bitmaps_.used_bytes();
}

Result<RawImage> BitmapCache::make_pixels(const ImageRef& image, PixelRect source, PixelSize size) const {
  auto pixels = RawImage::allocate(size, PixelFormat::rgba8, Alpha::premultiplied, limits_);
  SMALTI_TRY(pixels);
  if (const ScalableImage* scalable = image.scalable())
    SMALTI_TRY(scalable->rasterize(to_rect(source), *pixels));
  else
    shrink(host_, *image.raster(), source, *pixels);
  return pixels;
}

}  // namespace smalti::detail
