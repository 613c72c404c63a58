#pragma once

#include <smalti/raw_image.hpp>

#include <functional>

namespace smalti {

namespace detail {
struct ImageData;
class TextureOwner;
}  // namespace detail

/// A picture that is not a raster, such as an SVG. It is rasterised at the size at which it is drawn.
class SMALTI_API ScalableImage {
 public:
  virtual ~ScalableImage() = default;

  /// Its size where nothing gives it another.
  virtual PixelSize size() const = 0;
  /// Equal for two scalable images only if they look the same.
  virtual std::uint64_t content_hash() const = 0;
  /// About how many bytes it holds.
  virtual std::size_t memory() const = 0;
  /// Writes every pixel of `into`, which is premultiplied RGBA8, stretching the part `source` over it.
  /// It may be called from many threads at once.
  virtual Result<> rasterize(const Rect& source, RawImage& into) const = 0;
};

/// A 2D texture of the app's GL context, with its bottom row first.
struct GlTexture {
  std::uint32_t name = 0;
  PixelSize size;
  Alpha alpha = Alpha::premultiplied;
  /// Set by Texture::gl, to keep that texture alive. The app keeps alive those that it made itself.
  std::shared_ptr<const detail::TextureOwner> owner;
};

/// A cheap, thread-safe handle to a picture that never changes.
class SMALTI_API ImageRef {
 public:
  enum class Kind { null, raster, scalable, texture, callback };
  /// Makes the picture when a frame needs it, given the device size at which it is drawn.
  using Callback = std::function<Result<ImageRef>(PixelSize wanted)>;

  /// A null image with no size.
  ImageRef() = default;
  ImageRef(RawImage pixels);
  explicit ImageRef(std::shared_ptr<const ScalableImage> image);
  explicit ImageRef(GlTexture texture);
  ImageRef(PixelSize size, Callback callback);
  /// Takes up room and paints nothing.
  static ImageRef null(PixelSize size);

  Kind kind() const;
  /// Its own size.
  PixelSize size() const;
  /// Equal for identical pictures, which then share their caches. Each texture and each callback has a hash
  /// of its own. It is worked out once.
  std::uint64_t content_hash() const;

  /// Each is null for an image of another kind, and lives as long as this handle.
  const RawImage* raster() const;
  const ScalableImage* scalable() const;
  const GlTexture* texture() const;

  /// Runs a callback, whose result must not be another. Any other image resolves to itself.
  Result<ImageRef> resolve(PixelSize wanted) const;

  /// Takes the pixels without copying them if this is the only handle to a raster, and leaves the handle
  /// null. Otherwise it changes nothing.
  std::optional<RawImage> into_inner() &&;
  /// An image with pixels of its own. One made from a Texture is read back, which fails off its GL thread. A
  /// texture that the app made needs GlTools::deep_copy, which knows its context.
  Result<ImageRef> deep_copy() const;

 private:
  std::shared_ptr<detail::ImageData> data_;
};

}  // namespace smalti
