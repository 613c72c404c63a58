#pragma once

#include <smalti/engine.hpp>

namespace smalti {

/// Maps the URLs in `url()` and `image` to images. Copies share one cache. [thread-safe]
///
/// A URL is looked up among the added images, then passed to the resolver, and then read with `read_url`.
class SMALTI_API ImageCache {
 public:
  /// Returns the image, an error, or nothing to let the cache load the URL. It may be called from any thread.
  using Resolver = std::function<Result<std::optional<ImageRef>>(std::string_view url)>;

  /// Relative paths are resolved against `base`.
  explicit ImageCache(Engine engine, std::filesystem::path base = {}, Resolver resolver = {});

  /// Loaded images are cached within the "image-cache" budget. Failures are not cached.
  Result<ImageRef> get(std::string_view url) const;
  /// For `mask-image`: the mask added under this URL if there is one, and otherwise `get(url)`.
  Result<ImageRef> get_mask(std::string_view url) const;

  /// An added image is never evicted, and does not count against the budget.
  void add(std::string url, ImageRef image);
  /// Adds a mask whose alpha is the grey level of `coverage`.
  Result<> add_mask(std::string url, const RawImage& coverage);
  /// Removes this URL's image and mask, whether added or loaded.
  void remove(std::string_view url);

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace smalti
