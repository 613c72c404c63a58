#include "image/image_reader.hpp"

#include "base/ascii.hpp"
#include "image/color_space.hpp"
#include "image/orientation.hpp"
#include "image/pixel_conversion.hpp"
#include "plugins/manifest.hpp"
#include "plugins/status.hpp"

#include <fmt/format.h>

namespace smalti::detail {
namespace {

/// The candidate decoders, best first: those whose signature matches, then those without a signature. Among
/// the latter a matching extension comes first, which usually avoids loading the others.
std::vector<Plugin*> decoders_for(const PluginRegistry& plugins, ByteView file,
                                  const std::string& extension) {
  std::vector<Plugin*> by_signature, by_extension, others;
  for (Plugin* plugin : plugins.candidates(SMALTI_INTERFACE_IMAGE_DECODER)) {
    if (plugin->manifest().signatures.empty())
      (plugin->has_extension(extension) ? by_extension : others).push_back(plugin);
    else if (matches_signature(plugin->manifest(), file))
      by_signature.push_back(plugin);
  }
  by_signature.insert(by_signature.end(), by_extension.begin(), by_extension.end());
  by_signature.insert(by_signature.end(), others.begin(), others.end());
  return by_signature;
}

bool recognizes_file(Plugin& plugin, ByteView file) {
  if (!plugin.load()) return false;
  if (!plugin.manifest().signatures.empty()) return true;
  const auto decoder = plugin.table<smalti_image_decoder>(SMALTI_INTERFACE_IMAGE_DECODER);
  return decoder && (*decoder)->recognizes && (*decoder)->recognizes({file.data(), file.size()}) != 0;
}

}  // namespace

std::string extension_of(const std::filesystem::path& name) {
  const std::string dotted = name.extension().string();
  return dotted.empty() ? "" : ascii_lower(dotted.substr(1));
}

Result<ImageReader> ImageReader::open(const std::shared_ptr<Runtime>& runtime, ByteView file,
                                      const DecodeOptions& options) {
  if (file.empty()) return failure(ErrorCode::corrupt_data, "the file is empty");
  std::optional<Error> first_error;
  for (Plugin* plugin : decoders_for(runtime->plugins, file, extension_of(options.name))) {
    if (!recognizes_file(*plugin, file)) continue;
    ImageReader reader(runtime, options);
    const auto opened = reader.open_with(*plugin, file);
    if (opened) return reader;
    if (!first_error) first_error = reader.with_format_name(opened.error());
    // Another decoder may support a variant that this one does not, but corrupt data is final.
    if (opened.error().code != ErrorCode::unsupported_format &&
        opened.error().code != ErrorCode::plugin_failure)
      break;
  }
  if (first_error) return failure(*first_error);
  return failure(ErrorCode::unsupported_format,
                 fmt::format("it is not an image in a format that an installed decoder reads ({})",
                             runtime->plugins.describe_search()));
}

Result<> ImageReader::open_with(Plugin& plugin, ByteView file) {
  format_ = plugin.manifest().id;
  const auto table = plugin.table<smalti_image_decoder>(SMALTI_INTERFACE_IMAGE_DECODER);
  SMALTI_TRY(table);
  decoder_ = *table;
  if (!decoder_->open || !decoder_->close)
    return failure(ErrorCode::plugin_failure, "the decoder's table is incomplete");

  void* reader = nullptr;
  stored_.struct_size = sizeof stored_;
  SMALTI_TRY(call_plugin([&](smalti_error* error) {
    return decoder_->open(&runtime_->host, {file.data(), file.size()}, &reader, &stored_, error);
  }));
  reader_ = {reader, decoder_->close};
  SMALTI_TRY(check_header());
  orientation_ = stored_.orientation != 0 ? static_cast<int>(stored_.orientation)
                                          : exif_orientation({stored_.exif.data, stored_.exif.size});
  return {};
}

Result<> ImageReader::check_header() const {
  const auto nonsense = [](const char* what) {
    return failure(ErrorCode::plugin_failure, fmt::format("the decoder gave {}", what));
  };
  const auto dangles = [](smalti_bytes bytes) { return bytes.size > 0 && !bytes.data; };
  if (stored_.format > SMALTI_PIXEL_RGBAF32) return nonsense("an unknown pixel format");
  if (stored_.orientation > 8) return nonsense("an unknown orientation");
  if (dangles(stored_.exif) || dangles(stored_.color_space.icc))
    return nonsense("metadata at a null address");
  if (stored_.color_space.cmyk && stored_.format != SMALTI_PIXEL_RGBA8 &&
      stored_.format != SMALTI_PIXEL_RGBA16)
    return nonsense("CMYK in a format that cannot hold it");
  if (stored_.scalable ? !decoder_->rasterize : !decoder_->read_frame)
    return nonsense("no way to read the pixels");
  if (stored_.width == 0 || stored_.height == 0)
    return runtime_->limits.check({stored_.width, stored_.height}, "it");
  return {};
}

ImageInfo ImageReader::info() const {
  return {.format = format_,
          .size = oriented_size({stored_.width, stored_.height}, orientation_),
          .pixel_format = static_cast<PixelFormat>(stored_.format),
          .frame_count = std::max(stored_.frame_count, 1u),
          .orientation = orientation_,
          .has_profile = has_profile(stored_.color_space),
          .scalable = stored_.scalable != 0};
}

Result<ImageReader::Frame> ImageReader::read_frame() {
  const auto format = static_cast<PixelFormat>(stored_.format);
  auto pixels =
      RawImage::allocate({stored_.width, stored_.height}, format,
                         stored_.premultiplied ? Alpha::premultiplied : Alpha::straight, runtime_->limits);
  SMALTI_TRY(pixels);
  const smalti_pixels into = abi_pixels(*pixels);
  std::uint32_t delay_ms = 0;
  const auto read = call_plugin(
      [&](smalti_error* error) { return decoder_->read_frame(reader_.get(), &into, &delay_ms, error); });
  if (!read) return failure(with_format_name(read.error()));

  if (pixels->alpha() == Alpha::premultiplied) pixels = pixels->converted(format, Alpha::straight);
  SMALTI_TRY(pixels);
  convert_colors(*pixels);
  pixels = apply_orientation(std::move(*pixels), orientation_, runtime_->limits);
  SMALTI_TRY(pixels);
  return Frame{std::move(*pixels), delay_ms};
}

void ImageReader::convert_colors(RawImage& pixels) const {
  if (!options_.ignore_profile && has_profile(stored_.color_space)) {
    const auto applied = apply_profile(*runtime_, stored_.color_space, pixels);
    if (applied) return;
    // As in browsers, an image with a bad profile is shown unconverted.
    runtime_->log.warn(
        "image", fmt::format("the colour profile of {} is ignored: {}",
                             options_.name.empty() ? "an image" : options_.name, applied.error().message));
  }
  if (stored_.color_space.cmyk) cmyk_to_rgba(pixels);
}

Result<> ImageReader::rasterize(const Rect& source, RawImage& into) {
  if (layout_of(into) != premultiplied_rgba8 || into.bytes().empty() || source.empty())
    return failure(ErrorCode::invalid_argument,
                   "rasterising needs an area to read and premultiplied RGBA8 to write");
  const smalti_rect part{static_cast<float>(source.x), static_cast<float>(source.y),
                         static_cast<float>(source.right()), static_cast<float>(source.bottom())};
  const smalti_pixels pixels = abi_pixels(into);
  const auto done = call_plugin(
      [&](smalti_error* error) { return decoder_->rasterize(reader_.get(), &part, &pixels, error); });
  if (!done) return failure(with_format_name(done.error()));
  return {};
}

Error ImageReader::with_format_name(Error error) const {
  error.message = fmt::format("cannot read it as {}: {}", ascii_upper(format_), error.message);
  return error;
}

}  // namespace smalti::detail
