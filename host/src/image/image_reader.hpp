#pragma once

#include <smalti/images.hpp>

#include "plugins/runtime.hpp"

#include <smalti/sdk/image_decoder.h>

namespace smalti::detail {

/// An open decoder with a validated header. Not thread-safe.
class ImageReader {
 public:
  struct Frame {
    RawImage pixels;
    std::uint32_t delay_ms = 0;
  };

  /// Picks the decoder. The file's bytes must outlive the reader.
  static Result<ImageReader> open(const std::shared_ptr<Runtime>& runtime, ByteView file,
                                  const DecodeOptions& options);

  ImageInfo info() const;
  std::uint32_t play_count() const { return stored_.play_count; }

  /// Decodes the next frame of a raster image, in the form that Images documents.
  Result<Frame> read_frame();
  /// For a vector image. The contract is that of ScalableImage::rasterize.
  Result<> rasterize(const Rect& source, RawImage& into);

 private:
  ImageReader(std::shared_ptr<Runtime> runtime, DecodeOptions options)
      : runtime_(std::move(runtime)), options_(std::move(options)) {}

  Result<> open_with(Plugin& plugin, ByteView file);
  Result<> check_header() const;
  void convert_colors(RawImage& pixels) const;
  /// Prefixes the error with the format's name.
  Error with_format_name(Error error) const;

  std::shared_ptr<Runtime> runtime_;
  DecodeOptions options_;
  std::string format_;
  const smalti_image_decoder* decoder_ = nullptr;
  std::unique_ptr<void, void (*)(void*)> reader_{nullptr, nullptr};
  smalti_image_info stored_{};
  int orientation_ = 1;
};

/// In lower case, without its dot.
std::string extension_of(const std::filesystem::path& name);

}  // namespace smalti::detail
