#pragma once

#include <smalti/images.hpp>

#include "isolation/remote_codec.hpp"
#include "plugins/reader_host.hpp"
#include "plugins/runtime.hpp"

#include <smalti/sdk/image_decoder.h>

namespace smalti::detail {

/// An open decoder, in this process or in a worker, with a validated header. Not thread-safe.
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

  /// The rest are for a vector image.
  bool has_viewport() const { return stored_.has_viewport != 0; }
  NaturalSize natural_size() const;
  /// The contract is that of ScalableImage::rasterize. A `viewport` that is not empty needs `has_viewport`.
  Result<> rasterize(Size viewport, const Rect& source, RawImage& into);
  /// From now on, reads this copy of the file.
  Result<> move_file(ByteView copy);

 private:
  ImageReader(std::shared_ptr<Runtime> runtime, DecodeOptions options, Plugin& plugin);

  /// These two return false if the plugin does not load, or does not recognise the file.
  Result<bool> open_in_process(ByteView file);
  Result<bool> open_in_worker(ByteView file);
  Result<> call_open(ByteView file);
  Result<> check_header() const;
  Result<> convert_colors(RawImage& pixels) const;
  /// Prefixes the error with the format's name.
  Error with_format_name(Error error) const;

  std::shared_ptr<Runtime> runtime_;
  DecodeOptions options_;
  Plugin* plugin_;
  std::unique_ptr<ReaderHost> host_;
  /// Either this is set, or the next two.
  std::unique_ptr<RemoteReader> remote_;
  smalti_image_decoder decoder_{};
  std::unique_ptr<void, void (*)(void*)> reader_{nullptr, nullptr};
  smalti_image_info stored_{.struct_size = sizeof stored_};
  int orientation_ = 1;
};

/// In lower case, without its dot.
std::string extension_of(const std::filesystem::path& name);

}  // namespace smalti::detail
