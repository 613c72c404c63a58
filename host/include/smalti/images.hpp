#pragma once

#include <smalti/files.hpp>
#include <smalti/image_ref.hpp>

#include <chrono>

namespace smalti {

namespace detail {
struct Runtime;
}

struct DecodeOptions {
  /// Keeps the stored samples: no ICC profile or gamma is applied. Orientation still is.
  bool ignore_profile = false;
  /// The file's name. It starts each error message, and its extension breaks a tie between formats.
  std::string name;
};

struct EncodeOptions {
  /// From 1 to 100, for JPEG and WebP. Without it JPEG takes 90 and WebP is lossless.
  std::optional<int> quality;
};

/// What a file's header says.
struct ImageInfo {
  /// The id of the plugin that reads it, such as "png".
  std::string format;
  /// Once it is upright.
  PixelSize size;
  /// What decoding gives.
  PixelFormat pixel_format = PixelFormat::rgba8;
  std::uint32_t frame_count = 1;
  /// How it is stored, from 1 to 8 as EXIF numbers it.
  int orientation = 1;
  /// It has an ICC profile, or a gamma or primaries other than sRGB's.
  bool has_profile = false;
  bool scalable = false;
};

struct Animation {
  struct Frame {
    /// Composed on the whole canvas.
    ImageRef image;
    /// As in browsers, a delay of 10 ms or less counts as 100 ms. It is 0 for a still picture.
    std::chrono::milliseconds delay{};
  };
  std::vector<Frame> frames;
  /// How often it plays; 0 is for ever.
  std::uint32_t play_count = 0;
};

/// An engine's codecs. A file's format is told from its content. A decoded raster is upright, in sRGB, at the
/// file's depth and with straight alpha. Any thread may call these.
class SMALTI_API Images {
 public:
  /// The picture, or an animation's first frame. A scalable picture stays scalable.
  Result<ImageRef> load(const std::filesystem::path& path, DecodeOptions options = {}) const;
  Result<ImageRef> decode(ByteView file, const DecodeOptions& options = {}) const;
  /// As `decode`, but a scalable picture is rasterised at its own size.
  Result<RawImage> decode_pixels(ByteView file, const DecodeOptions& options = {}) const;
  /// Every frame. A still picture has one.
  Result<Animation> decode_animation(ByteView file, const DecodeOptions& options = {}) const;
  /// Decodes no pixels.
  Result<ImageInfo> probe(ByteView file, const DecodeOptions& options = {}) const;

  /// The path's extension picks the encoder. A failure leaves an existing file as it was.
  Result<> save(const RawImage& image, const std::filesystem::path& path,
                const EncodeOptions& options = {}) const;
  /// `format` is an extension, such as "png". A format without alpha gets the picture over white.
  Result<Bytes> encode(const RawImage& image, std::string_view format,
                       const EncodeOptions& options = {}) const;

 private:
  friend class Engine;
  explicit Images(std::shared_ptr<detail::Runtime> runtime) : runtime_(std::move(runtime)) {}

  std::shared_ptr<detail::Runtime> runtime_;
};

}  // namespace smalti
