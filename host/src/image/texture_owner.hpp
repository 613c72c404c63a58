#pragma once

#include <smalti/image_ref.hpp>

namespace smalti::detail {

/// Keeps alive a texture that Smalti made. Its functions fail on any thread but the texture's.
class TextureOwner {
 public:
  virtual ~TextureOwner() = default;

  /// False if it is in a headless context, where a renderer can only read it back.
  virtual bool is_in_apps_context() const = 0;
  /// Fails if it has gone with its context.
  virtual Result<> check() const = 0;
  virtual Result<RawImage> read() const = 0;
};

}  // namespace smalti::detail
