#include <smalti/image_cache.hpp>

#include <smalti/url.hpp>

#include <smalti/sdk/lru_cache.hpp>
#include "base/out_of_memory.hpp"

#include <map>
#include <mutex>

namespace smalti {
namespace {

std::size_t memory_of(const ImageRef& image) {
  if (const RawImage* pixels = image.raster()) return pixels->bytes().size();
  return image.scalable() ? image.scalable()->memory() : 0;
}

}  // namespace

struct ImageCache::State {
  State(Engine cache_engine, std::filesystem::path base_folder, Resolver url_resolver)
      : engine(std::move(cache_engine)), base(std::move(base_folder)), resolver(std::move(url_resolver)) {}

  Result<ImageRef> load(std::string_view url) const {
    if (resolver) {
      const auto resolved = resolver(url);
      SMALTI_TRY(resolved);
      if (*resolved) return **resolved;
    }
    return read_url(engine, url, base).and_then([this](const UrlContent& file) {
      return engine.images().decode(file.bytes, {.name = file.name});
    });
  }

  const Engine engine;
  const std::filesystem::path base;
  const Resolver resolver;

  std::mutex mutex;
  std::map<std::string, ImageRef, std::less<>> added, masks;
  sdk::LruCache<std::string, ImageRef> loaded{engine.limits().image_cache};
};

ImageCache::ImageCache(Engine engine, std::filesystem::path base, Resolver resolver)
    : state_(std::make_shared<State>(std::move(engine), std::move(base), std::move(resolver))) {}

Result<ImageRef> ImageCache::get(std::string_view url) const {
  return detail::catch_out_of_memory([&]() -> Result<ImageRef> {
    const std::string key(url);
    std::unique_lock lock(state_->mutex);
    if (const auto found = state_->added.find(key); found != state_->added.end()) return found->second;
    if (const ImageRef* found = state_->loaded.find(key)) return *found;
    lock.unlock();
    auto image = state_->load(url);
    lock.lock();
    if (image) state_->loaded.insert(key, *image, key.size() + memory_of(*image));
    return image;
  });
}

Result<ImageRef> ImageCache::get_mask(std::string_view url) const {
  {
    const std::lock_guard lock(state_->mutex);
    if (const auto found = state_->masks.find(url); found != state_->masks.end()) return found->second;
  }
  return get(url);
}

void ImageCache::add(std::string url, ImageRef image) {
  const std::lock_guard lock(state_->mutex);
  state_->added.insert_or_assign(std::move(url), std::move(image));
}

Result<> ImageCache::add_mask(std::string url, const RawImage& coverage) {
  // Premultiplied white has its alpha in both channels.
  auto mask = coverage.converted(PixelFormat::rg8, Alpha::premultiplied);
  SMALTI_TRY(mask);
  const std::span<std::uint8_t> samples = mask->bytes();
  for (std::size_t i = 0; i < samples.size(); i += 2) samples[i + 1] = samples[i];
  const std::lock_guard lock(state_->mutex);
  state_->masks.insert_or_assign(std::move(url), ImageRef(std::move(*mask)));
  return {};
}

void ImageCache::remove(std::string_view url) {
  const std::string key(url);
  const std::lock_guard lock(state_->mutex);
  state_->added.erase(key);
  state_->masks.erase(key);
  state_->loaded.erase(key);
}

}  // namespace smalti
