#include <smalti/image_cache.hpp>

#include <smalti/sdk/lru_cache.hpp>
#include "core/out_of_memory.hpp"
#include "image/url.hpp"

#include <fmt/core.h>

#include <map>
#include <mutex>

namespace smalti {
namespace {

std::size_t memory_of(const ImageRef& image) {
  if (const RawImage* pixels = image.raster()) return pixels->bytes().size();
  return image.scalable() ? image.scalable()->memory() : 0;
}

Result<ImageRef> load_file(const Engine& engine, const std::filesystem::path& path) {
  const auto file = engine.read_resource(path);
  SMALTI_TRY(file);
  return engine.images().decode(*file, {.name = path.string()});
}

/// A path is taken as typed, and failing that as a relative URL, which may have escapes and a query.
Result<ImageRef> load_path(const Engine& engine, const std::filesystem::path& base, std::string_view text) {
  auto as_typed = load_file(engine, base / text);
  const std::string decoded = detail::percent_decoded(text.substr(0, text.find_first_of("?#")));
  if (as_typed || as_typed.error().code != ErrorCode::not_found || decoded == text || decoded.empty())
    return as_typed;
  auto as_url = load_file(engine, base / decoded);
  return as_url || as_url.error().code != ErrorCode::not_found ? as_url : as_typed;
}

Result<ImageRef> load_url(const Engine& engine, const std::filesystem::path& base, std::string_view url) {
  if (url.empty()) return failure(ErrorCode::invalid_argument, "an image's URL is empty");
  const std::string scheme = detail::url_scheme(url);
  if (scheme == "data")
    return detail::data_url_bytes(url).and_then(
        [&](const Bytes& file) { return engine.images().decode(file, {.name = "a data: URL"}); });
  if (scheme == "file")
    return detail::file_url_path(url).and_then(
        [&](const auto& path) { return load_file(engine, base / path); });
  // Without the slashes, "a:b.png" is more likely a file's name.
  if (url.substr(scheme.empty() ? 0 : scheme.size() + 1).starts_with("//"))
    return failure(
        ErrorCode::access_denied,
        fmt::format("cannot load {}: Smalti never opens a network connection; download the file and "
                    "name it by its path, or use a data: URL",
                    url));
  return load_path(engine, base, url);
}

}  // namespace

struct ImageCache::State {
  State(Engine own_engine, std::filesystem::path own_base, Resolver own_resolver)
      : engine(std::move(own_engine)), base(std::move(own_base)), resolver(std::move(own_resolver)) {}

  Result<ImageRef> load(std::string_view url) const {
    if (resolver) {
      const auto resolved = resolver(url);
      SMALTI_TRY(resolved);
      if (*resolved) return **resolved;
    }
    return load_url(engine, base, url);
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
