#pragma once

#include <smalti/raw_image.hpp>

#include <functional>

namespace smalti {

namespace detail {
struct ImageData;
class TextureOwner;
}  // namespace detail

/// CSS's natural dimensions. A raster has all three, and an SVG may lack any.
struct NaturalSize {
  std::optional<double> width, height;
  /// width / height
  std::optional<double> ratio;
};

/// A vector image, such as an SVG. It is rasterised at the size at which it is drawn.
class SMALTI_API ScalableImage {
 public:
  virtual ~ScalableImage() = default;

  /// The intrinsic size.
  virtual PixelSize size() const = 0;
  /// A cache key: two scalable images may have the same hash only if they render identically.
  virtual std::uint64_t content_hash() const = 0;
  /// An estimate of its memory use, in bytes.
  virtual std::size_t memory() const = 0;
  /// Renders the rectangle `source` of the image, scaled to fill `into`, which is premultiplied RGBA8. It
  /// must write every pixel, and may be called from several threads at once.
  virtual Result<> rasterize(const Rect& source, RawImage& into) const = 0;

  /// By default, those of `size`.
  virtual NaturalSize natural_size() const;
  /// The image laid out in a box of this size in logical pixels, or null if it is simply stretched to fit.
  virtual std::shared_ptr<const ScalableImage> in_viewport(Size /*viewport*/) const { return nullptr; }
};

/// A 2D texture of the app's GL context, with its bottom row first.
struct GlTexture {
  std::uint32_t name = 0;
  PixelSize size;
  Alpha alpha = Alpha::premultiplied;
  /// Set by Texture::gl, and keeps that texture alive. Null for the app's own textures, whose lifetime the
  /// app manages.
  std::shared_ptr<const detail::TextureOwner> owner;
};

/// A cheap handle to an immutable image. [thread-safe]
class SMALTI_API ImageRef {
 public:
  enum class Kind { null, raster, scalable, texture, callback };
  /// Produces the image when a frame needs it. `wanted` is the size at which it is drawn, in device pixels.
  using Callback = std::function<Result<ImageRef>(PixelSize wanted)>;

  /// A null image with no size.
  ImageRef() = default;
  ImageRef(RawImage pixels);
  explicit ImageRef(std::shared_ptr<const ScalableImage> image);
  explicit ImageRef(GlTexture texture);
  ImageRef(PixelSize size, Callback callback);
  /// A placeholder, which has a size and paints nothing.
  static ImageRef null(PixelSize size);

  Kind kind() const;
  /// The intrinsic size.
  PixelSize size() const;
  /// What CSS sizes it by. For an SVG that lacks a dimension, `size` makes one up and this does not.
  NaturalSize natural_size() const;
  /// What to draw in a box of this size in logical pixels. An SVG is laid out in the box, by its viewBox and
  /// preserveAspectRatio. Any other image returns itself, and is stretched.
  ImageRef in_viewport(Size viewport) const;
  /// Identical images have the same hash, and so share cache entries. Each texture and each callback has a
  /// unique hash. It is computed on first use.
  std::uint64_t content_hash() const;

  /// Each returns null if the image is of another kind. The pointer is valid as long as this handle.
  const RawImage* raster() const;
  const ScalableImage* scalable() const;
  const GlTexture* texture() const;

  /// Runs a callback image's callback, which must not return another callback. Any other image returns
  /// itself.
  Result<ImageRef> resolve(PixelSize wanted) const;

  /// If this is the only handle to a raster, moves its pixels out and leaves the handle null. Otherwise
  /// returns nothing, and leaves the handle unchanged.
  std::optional<RawImage> into_inner() &&;
  /// A copy that shares no pixels. An image made from a Texture is read back, which fails outside its GL
  /// thread. For the app's own texture use GlTools::deep_copy, which knows the context.
  Result<ImageRef> deep_copy() const;

 private:
  std::shared_ptr<detail::ImageData> data_;
};

}  // namespace smalti
