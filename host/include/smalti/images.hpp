#pragma once

#include <smalti/files.hpp>
#include <smalti/image_ref.hpp>

#include <chrono>

namespace smalti {

namespace detail {
struct Runtime;
}

struct DecodeOptions {
  /// Skips colour management: no ICC profile or gamma is applied. EXIF orientation still is.
  bool ignore_profile = false;
  /// The file's name. It prefixes error messages, and its extension orders the formats that have no
  /// signature.
  std::string name;
};

struct EncodeOptions {
  /// From 1 to 100, for JPEG and WebP. If unset, JPEG uses 90 and WebP is lossless.
  std::optional<int> quality;
};

/// An image file's metadata.
struct ImageInfo {
  /// The id of the plugin that reads it, such as "png".
  std::string format;
  /// The size after orientation is applied.
  PixelSize size;
  /// The format of the decoded pixels.
  PixelFormat pixel_format = PixelFormat::rgba8;
  std::uint32_t frame_count = 1;
  /// The EXIF orientation, from 1 to 8.
  int orientation = 1;
  /// True if the file has an ICC profile, or a gamma or primaries that differ from sRGB's.
  bool has_profile = false;
  bool scalable = false;
};

struct Animation {
  struct Frame {
    /// The fully composited canvas.
    ImageRef image;
    /// As in browsers, a delay of 10 ms or less becomes 100 ms. It is 0 for a still image.
    std::chrono::milliseconds delay{};
  };
  std::vector<Frame> frames;
  /// The loop count. 0 loops forever.
  std::uint32_t play_count = 0;
};

/// An engine's codecs. A file's format is detected from its content. A decoded raster is sRGB with straight
/// alpha, keeps the file's bit depth, and has its orientation applied. [thread-safe]
class SMALTI_API Images {
 public:
  /// Decodes an image, or an animation's first frame. A vector image stays scalable.
  Result<ImageRef> load(const std::filesystem::path& path, DecodeOptions options = {}) const;
  Result<ImageRef> decode(ByteView file, const DecodeOptions& options = {}) const;
  /// Like `decode`, but rasterises a vector image at its intrinsic size.
  Result<RawImage> decode_pixels(ByteView file, const DecodeOptions& options = {}) const;
  /// Decodes every frame. A still image has one.
  Result<Animation> decode_animation(ByteView file, const DecodeOptions& options = {}) const;
  /// Reads the metadata without decoding any pixels.
  Result<ImageInfo> probe(ByteView file, const DecodeOptions& options = {}) const;

  /// The path's extension selects the encoder. A failure leaves an existing file intact.
  Result<> save(const RawImage& image, const std::filesystem::path& path,
                const EncodeOptions& options = {}) const;
  /// `format` is an extension, such as "png". For a format without alpha, the image is composited over white.
  Result<Bytes> encode(const RawImage& image, std::string_view format,
                       const EncodeOptions& options = {}) const;

 private:
  friend class Engine;
  explicit Images(std::shared_ptr<detail::Runtime> runtime) : runtime_(std::move(runtime)) {}

  std::shared_ptr<detail::Runtime> runtime_;
};

}  // namespace smalti
