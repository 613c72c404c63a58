#pragma once

#include <smalti/image_ref.hpp>

namespace smalti::detail {

/// Owns a texture that Smalti created. Its functions fail on any thread but the context's.
class TextureOwner {
 public:
  virtual ~TextureOwner() = default;

  /// False if it is in a headless context, where a renderer can only read it back.
  virtual bool is_in_apps_context() const = 0;
  /// Fails if its context was lost.
  virtual Result<> check() const = 0;
  virtual Result<RawImage> read() const = 0;
};

}  // namespace smalti::detail
