#include "image/image_reader.hpp"

#include "base/ascii.hpp"
#include "image/color_space.hpp"
#include "image/known_formats.hpp"
#include "image/orientation.hpp"
#include "image/pixel_conversion.hpp"
#include "plugins/manifest.hpp"
#include "plugins/status.hpp"

#include <fmt/format.h>

#include <cmath>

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

Error no_decoder_error(const PluginRegistry& plugins, std::optional<KnownFormat> format) {
  const std::string cause =
      format ? fmt::format(
                   "it is in the {} format, which needs the '{}' plugin, and no installed decoder reads it",
                   format->name, format->plugin)
             : "it is not an image in a format that an installed decoder reads";
  return {ErrorCode::unsupported_format, fmt::format("{} ({})", cause, plugins.describe_search())};
}

}  // namespace

std::string extension_of(const std::filesystem::path& name) {
  const std::string dotted = name.extension().string();
  return dotted.empty() ? "" : ascii_lower(dotted.substr(1));
}

ImageReader::ImageReader(std::shared_ptr<Runtime> runtime, DecodeOptions options, Plugin& plugin)
    : runtime_(std::move(runtime)),
      options_(std::move(options)),
      plugin_(&plugin),
      host_(std::make_unique<ReaderHost>(runtime_->host, options_.name)) {}

Result<ImageReader> ImageReader::open(const std::shared_ptr<Runtime>& runtime, ByteView file,
                                      const DecodeOptions& options) {
  if (file.empty()) return failure(ErrorCode::corrupt_data, "the file is empty");
  std::optional<Error> first_error;
  for (Plugin* plugin : decoders_for(runtime->plugins, file, extension_of(options.name))) {
    ImageReader reader(runtime, options, *plugin);
    Result<bool> opened =
        runtime->isolator.isolates(*plugin) ? reader.open_in_worker(file) : reader.open_in_process(file);
    if (opened && !*opened) continue;
    if (opened) opened = reader.check_header().map([] { return true; });
    if (opened) {
      const smalti_image_info& stored = reader.stored_;
      reader.orientation_ = stored.orientation != 0 ? static_cast<int>(stored.orientation)
                                                    : exif_orientation({stored.exif.data, stored.exif.size});
      return reader;
    }
    if (!first_error) first_error = reader.with_format_name(opened.error());
    // Another decoder may support a variant that this one does not, but corrupt data is final.
    if (opened.error().code != ErrorCode::unsupported_format &&
        opened.error().code != ErrorCode::plugin_failure)
      break;
  }
  return failure(first_error ? *first_error : no_decoder_error(runtime->plugins, identify_format(file)));
}

Result<bool> ImageReader::open_in_process(ByteView file) {
  if (!plugin_->load()) return false;
  const auto table = plugin_->table<smalti_image_decoder>(SMALTI_INTERFACE_IMAGE_DECODER);
  if (table) decoder_ = sdk::resized(*table);
  if (plugin_->manifest().signatures.empty() &&
      (!decoder_.recognizes || decoder_.recognizes({file.data(), file.size()}) == 0))
    return false;
  SMALTI_TRY(table);
  if (!decoder_.open || !decoder_.close)
    return failure(ErrorCode::plugin_failure, "the decoder's table is incomplete");
  SMALTI_TRY(call_open(file));
  return true;
}

Result<> ImageReader::call_open(ByteView file) {
  void* reader = nullptr;
  stored_ = {.struct_size = sizeof stored_};
  SMALTI_TRY(call_plugin([&](smalti_error* error) {
    return decoder_.open(&host_->table(), {file.data(), file.size()}, &reader, &stored_, error);
  }));
  reader_ = {reader, decoder_.close};
  if (!decoder_.rasterize_viewport) stored_.has_viewport = 0;
  return {};
}

Result<bool> ImageReader::open_in_worker(ByteView file) {
  if (plugin_->is_rejected()) return false;
  remote_ = std::make_unique<RemoteReader>(*runtime_->isolator.pool_of(*plugin_), host_->table(), file);
  bool recognized = false;
  const Result<> opened = Isolator::run(
      *plugin_, [&] { recognized = remote_->open(plugin_->manifest().signatures.empty(), stored_); });
  if (!plugin_->is_rejected()) SMALTI_TRY(opened);
  return recognized;
}

Result<> ImageReader::move_file(ByteView copy) {
  if (remote_) {
    remote_->move_file(copy);
    return {};
  }
  reader_.reset();
  host_->muted = true;
  const Result<> opened = call_open(copy).and_then([&] { return check_header(); });
  host_->muted = false;
  if (!opened) return failure(with_format_name(opened.error()));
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
  if (!remote_ && (stored_.scalable ? !decoder_.rasterize : !decoder_.read_frame))
    return nonsense("no way to read the pixels");
  for (const float natural : {stored_.natural_width, stored_.natural_height, stored_.natural_ratio})
    if (!std::isfinite(natural) || natural < 0) return nonsense("a natural size that is no length");
  if (stored_.width == 0 || stored_.height == 0)
    return runtime_->limits.check({stored_.width, stored_.height}, "it");
  return {};
}

ImageInfo ImageReader::info() const {
  return {.format = plugin_->manifest().id,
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
  const auto read = remote_ ? Isolator::run(*plugin_, [&] { delay_ms = remote_->read_frame(into); })
                            : call_plugin([&](smalti_error* error) {
                                return decoder_.read_frame(reader_.get(), &into, &delay_ms, error);
                              });
  if (!read) return failure(with_format_name(read.error()));

  if (pixels->alpha() == Alpha::premultiplied) pixels = pixels->converted(format, Alpha::straight);
  SMALTI_TRY(pixels);
  SMALTI_TRY(convert_colors(*pixels));
  pixels = apply_orientation(std::move(*pixels), orientation_, runtime_->limits);
  SMALTI_TRY(pixels);
  return Frame{std::move(*pixels), delay_ms};
}

Result<> ImageReader::convert_colors(RawImage& pixels) const {
  if (!options_.ignore_profile && has_profile(stored_.color_space)) {
    Result<> applied = apply_profile(*runtime_, stored_.color_space, pixels, remote_ != nullptr);
    if (applied || applied.error().code == ErrorCode::limit_exceeded) return applied;
    SMALTI_TRY(Deadline::check());
    // As in browsers, an image with a bad profile is shown unconverted.
    runtime_->log.warn(
        "image", fmt::format("the colour profile of {} is ignored: {}",
                             options_.name.empty() ? "an image" : options_.name, applied.error().message));
  }
  if (stored_.color_space.cmyk) cmyk_to_rgba(pixels);
  return {};
}

NaturalSize ImageReader::natural_size() const {
  const PixelSize size = info().size;
  if (!has_viewport()) return {size.width, size.height, 1.0 * size.width / size.height};
  const auto given = [](float value) { return value > 0 ? std::optional<double>(value) : std::nullopt; };
  return {given(stored_.natural_width), given(stored_.natural_height), given(stored_.natural_ratio)};
}

Result<> ImageReader::rasterize(Size viewport, const Rect& source, RawImage& into) {
  if (layout_of(into) != premultiplied_rgba8 || into.bytes().empty() || source.empty())
    return failure(ErrorCode::invalid_argument,
                   "rasterising needs an area to read and premultiplied RGBA8 to write");
  const smalti_rect part{static_cast<float>(source.x), static_cast<float>(source.y),
                         static_cast<float>(source.right()), static_cast<float>(source.bottom())};
  const smalti_pixels pixels = abi_pixels(into);
  const auto width = static_cast<float>(viewport.width), height = static_cast<float>(viewport.height);
  const auto in_process = [&](smalti_error* error) {
    if (viewport.empty()) return decoder_.rasterize(reader_.get(), &part, &pixels, error);
    return decoder_.rasterize_viewport(reader_.get(), width, height, &part, &pixels, error);
  };
  const auto done = remote_
                        ? Isolator::run(*plugin_, [&] { remote_->rasterize(width, height, part, pixels); })
                        : call_plugin(in_process);
  if (!done) return failure(with_format_name(done.error()));
  return {};
}

Error ImageReader::with_format_name(Error error) const {
  error.message = fmt::format("cannot read it as {}: {}", ascii_upper(plugin_->manifest().id), error.message);
  return error;
}

}  // namespace smalti::detail
