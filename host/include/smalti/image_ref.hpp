#pragma once

#include <smalti/export.hpp>
#include <smalti/geometry.hpp>

#include <cstdint>
#include <memory>

namespace smalti {

namespace detail {
struct ImageData;
}

/// A cheap, thread-safe handle to a picture.
class SMALTI_API ImageRef {
 public:
  /// Its own size.
  PixelSize size() const;
  /// Equal for identical pictures.
  std::uint64_t content_hash() const;

 private:
  std::shared_ptr<const detail::ImageData> data_;
};

}  // namespace smalti
