#include "base/ascii.hpp"
#include "base/out_of_memory.hpp"
#include "image/image_reader.hpp"
#include "image/pixel_conversion.hpp"
#include "plugins/sink.hpp"
#include "plugins/status.hpp"

#include <smalti/sdk/image_encoder.h>

#include <fmt/format.h>

namespace smalti {
namespace {

using namespace detail;

Result<const smalti_image_encoder*> encoder_for(const PluginRegistry& plugins, const std::string& extension) {
  std::string others;
  for (Plugin* plugin : plugins.candidates(SMALTI_INTERFACE_IMAGE_ENCODER)) {
    if (!plugin->has_extension(extension)) {
      for (const std::string& other : plugin->manifest().extensions)
        others += (others.empty() ? "; there are encoders for " : ", ") + other;
    } else if (plugin->load()) {
      auto encoder = plugin->table<smalti_image_encoder>(SMALTI_INTERFACE_IMAGE_ENCODER);
      if (encoder && (!(*encoder)->formats || !(*encoder)->encode))
        return failure(ErrorCode::plugin_failure, "the encoder's table is incomplete");
      return encoder;
    }
  }
  return failure(ErrorCode::encoder_not_available,
                 fmt::format("no encoder for {} is installed ({}){}", ascii_upper(extension),
                             plugins.describe_search(), others));
}

/// Chooses among the `accepted` formats: the least lossy, then the image's own, then the smallest.
std::optional<PixelFormat> best_format(std::uint32_t accepted, smalti_pixel_format own, bool opaque) {
  const auto cost = [=](smalti_pixel_format format) {
    return std::tuple(sdk::has_color(own) && !sdk::has_color(format), !opaque && !sdk::has_alpha(format),
                      sdk::sample_bytes(own) - std::min(sdk::sample_bytes(own), sdk::sample_bytes(format)),
                      format != own, sdk::pixel_bytes(format));
  };
  std::optional<smalti_pixel_format> best;
  for (smalti_pixel_format format = 0; format <= SMALTI_PIXEL_RGBAF32; ++format)
    if ((accepted & SMALTI_PIXEL_BIT(format)) != 0 && (!best || cost(format) < cost(*best))) best = format;
  if (!best) return std::nullopt;
  return static_cast<PixelFormat>(*best);
}

Result<RawImage> over_white(const RawImage& image, PixelFormat format, const Limits& limits) {
  auto flat = RawImage::allocate(image.size(), format, Alpha::straight, limits);
  for (std::uint32_t y = 0; flat && y < image.height(); ++y) {
    poll_deadline();
    flatten_pixels(image.row(y), layout_of(image), flat->row(y), format, image.width());
  }
  return flat;
}

Result<Bytes> encode_as(Runtime& runtime, const RawImage& image, const std::string& extension, int quality) {
  const auto encoder = encoder_for(runtime.plugins, extension);
  SMALTI_TRY(encoder);
  const bool opaque = image.opaque();
  const auto format = best_format((*encoder)->formats(extension.c_str()), abi_format(image.format()), opaque);
  if (!format) return failure(ErrorCode::plugin_failure, "the encoder takes no pixel format");

  // Opaque pixels are the same premultiplied or not, so a rendered frame usually needs no copy.
  Result<RawImage> copy;
  if (!opaque && !has_alpha(*format)) {
    runtime.log.warn("image",
                     ascii_upper(extension) + " has no transparency, so the picture is laid over white");
    copy = over_white(image, *format, runtime.limits);
  } else if (*format != image.format() || (!opaque && image.alpha() == Alpha::premultiplied)) {
    copy = image.converted(*format, Alpha::straight);
  }
  SMALTI_TRY(copy);

  Sink sink;
  const smalti_encode_request request{.struct_size = sizeof request,
                                      .quality = static_cast<std::uint32_t>(quality),
                                      .extension = extension.c_str(),
                                      .pixels = abi_pixels(copy->bytes().empty() ? image : *copy),
                                      .opaque = opaque || !has_alpha(*format),
                                      .write = Sink::append,
                                      .sink = &sink};
  SMALTI_TRY(
      call_plugin([&](smalti_error* error) { return (*encoder)->encode(&runtime.host, &request, error); }));
  return sink.finish("the encoder");
}

}  // namespace

Result<Bytes> Images::encode(const RawImage& image, std::string_view format,
                             const EncodeOptions& options) const {
  if (format.starts_with('.')) format.remove_prefix(1);
  if (format.empty())
    return failure(ErrorCode::encoder_not_available,
                   "no extension, such as .png, says which format to write");
  if (options.quality && (*options.quality < 1 || *options.quality > 100))
    return failure(ErrorCode::invalid_argument,
                   fmt::format("the quality is {}, and must be from 1 to 100", *options.quality));
  SMALTI_TRY(runtime_->limits.check(image.size(), "the image"));
  return run_limited(runtime_->limits, [&] {
    return encode_as(*runtime_, image, ascii_lower(format), options.quality.value_or(0));
  });
}

Result<> Images::save(const RawImage& image, const std::filesystem::path& path,
                      const EncodeOptions& options) const {
  const auto file = encode(image, extension_of(path), options);
  if (!file)
    return failure(file.error().code,
                   fmt::format("cannot write {}: {}", path.string(), file.error().message));
  return write_file(path, *file);
}

}  // namespace smalti
