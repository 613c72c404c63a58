#pragma once

#include <smalti/external_image.hpp>

#include <map>
#include <tuple>

namespace smalti::detail {

/// What the image callbacks gave for one frame. The frame may be lowered twice, and must show the same
/// pictures both times without calling the app again.
class CallbackResults {
 public:
  Result<ImageRef> run(ExternalImageId node, const ImageRef& callback, PixelSize size) {
    const Key key{node.value, callback.content_hash(), size.width, size.height};
    if (const auto found = results_.find(key); found != results_.end()) return found->second;
    return results_.emplace(key, callback.resolve(size)).first->second;
  }
  bool empty() const { return results_.empty(); }
  void clear() { results_.clear(); }

 private:
  using Key = std::tuple<std::uint64_t, std::uint64_t, std::uint32_t, std::uint32_t>;

  std::map<Key, Result<ImageRef>> results_;
};

}  // namespace smalti::detail
