#include "image/bitmap_cache.hpp"

#include "base/hash.hpp"
#include "base/out_of_memory.hpp"
#include "image/downsample.hpp"

namespace smalti::detail {
namespace {

Rect to_rect(PixelRect rect) {
  return {1.0 * rect.x, 1.0 * rect.y, 1.0 * rect.width, 1.0 * rect.height};
}

PixelRect clamp_to(PixelRect rect, PixelSize bounds) {
  const Rect inside = intersection(to_rect(rect), {0, 0, 1.0 * bounds.width, 1.0 * bounds.height});
  return {static_cast<std::int32_t>(inside.x), static_cast<std::int32_t>(inside.y),
          static_cast<std::int32_t>(inside.width), static_cast<std::int32_t>(inside.height)};
}

}  // namespace

std::optional<BitmapPlan> plan_bitmap(const ImageRef& image, PixelRect source, PixelSize wanted) {
  source = clamp_to(source, image.size());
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

  // The lock is released while filtering. Threads that race produce identical bitmaps.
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

Result<RawImage> BitmapCache::make_pixels(const ImageRef& image, PixelRect source, PixelSize size) {
  auto pixels = RawImage::allocate(size, PixelFormat::rgba8, Alpha::premultiplied, limits_);
  SMALTI_TRY(pixels);
  if (const ScalableImage* scalable = image.scalable()) {
    SMALTI_TRY(scalable->rasterize(to_rect(source), *pixels));
    return pixels;
  }
  const PixelSize source_size{static_cast<std::uint32_t>(source.width),
                              static_cast<std::uint32_t>(source.height)};
  if (const MipFactor factor = choose_mip_factor(source_size, size); factor == MipFactor{}) {
    downsample(host_, *image.raster(), source, *pixels);
  } else {
    const auto level = mip_level(image, source, factor);
    SMALTI_TRY(level);
    downsample(host_, (*level)->storage, factor, source_size, *pixels);
  }
  return pixels;
}

// A level is cached on its second use. The first leaves only a null entry, because most images are drawn at
// one size, and their levels, which are several times larger than their bitmaps, would evict bitmaps in use.
Result<std::shared_ptr<const Bitmap>> BitmapCache::mip_level(const ImageRef& image, PixelRect source,
                                                             MipFactor factor) {
  const std::uint64_t key = Hasher().add_all("mip level").add(image.content_hash(), source, factor).value();
  std::unique_lock lock(mutex_);
  const auto* found = bitmaps_.find(key);
  if (found && *found) return *found;
  const bool used_before = found != nullptr;
  lock.unlock();

  auto pixels = build_mip_level(host_, *image.raster(), source, factor);
  SMALTI_TRY(pixels);
  auto level = std::make_shared<const Bitmap>(Bitmap{{}, std::move(*pixels)});
  lock.lock();
  if (used_before)
    bitmaps_.insert(key, level, sizeof(Bitmap) + level->storage.bytes().size());
  else
    bitmaps_.insert(key, nullptr, 0);
  return level;
}

}  // namespace smalti::detail
