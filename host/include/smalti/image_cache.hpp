#pragma once

#include <smalti/engine.hpp>

namespace smalti {

/// Finds the pictures that `url()` and `image` name. Copies share one cache, and any thread may use one.
///
/// A URL is looked up among the images that the app added, then offered to the resolver, and then read
/// with `read_url`.
class SMALTI_API ImageCache {
 public:
  /// Gives the picture, an error, or nothing to leave the URL to the cache. Any thread may call it.
  using Resolver = std::function<Result<std::optional<ImageRef>>(std::string_view url)>;

  /// Relative paths start at `base`.
  explicit ImageCache(Engine engine, std::filesystem::path base = {}, Resolver resolver = {});

  /// What was loaded is kept within the "image-cache" budget. A failure is not kept.
  Result<ImageRef> get(std::string_view url) const;
  /// For `mask-image`: the mask that was added under this URL, or else what `get` gives.
  Result<ImageRef> get_mask(std::string_view url) const;

  /// It stays until it is removed, whatever the budget.
  void add(std::string url, ImageRef image);
  /// Adds a mask whose alpha is the grey level of `coverage`.
  Result<> add_mask(std::string url, const RawImage& coverage);
  /// Forgets the image and the mask of this URL, whether added or loaded.
  void remove(std::string_view url);

 private:
  struct State;
  std::shared_ptr<State> state_;
};

}  // namespace smalti
