#include "svg/embedded_images.hpp"

#include "svg/owned.hpp"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <webp/demux.h>

namespace smalti::codecs {
namespace {

struct ImageHeader {
  int width = 0, height = 0;
  std::string media_type;
};

std::string percent_decoded(std::string_view text) {
  std::string bytes;
  bytes.reserve(text.size());
  for (size_t i = 0; i < text.size(); ++i) {
    const bool escape = text[i] == '%' && i + 2 < text.size() && g_ascii_isxdigit(text[i + 1]) &&
                        g_ascii_isxdigit(text[i + 2]);
    bytes +=
        escape ? static_cast<char>(g_ascii_xdigit_value(text[i + 1]) * 16 + g_ascii_xdigit_value(text[i + 2]))
               : text[i];
    if (escape) i += 2;
  }
  return bytes;
}

/// `type` is the part of a data: URL between the colon and the comma.
std::string decode_url_body(std::string_view type, std::string_view body) {
  std::string bytes = percent_decoded(body.substr(0, body.find('#')));
  if (bytes.size() < 2 || (!type.ends_with("base64") && !type.ends_with("BASE64"))) return bytes;
  gsize size = 0;
  g_base64_decode_inplace(bytes.data(), &size);
  bytes.resize(size);
  return bytes;
}

std::string data_url(const std::string& media_type, std::string_view bytes) {
  const Owned<gchar, g_free> text(
      g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()));
  return "data:" + media_type + ";base64," + text.get();
}

/// Asks gdk-pixbuf, which is what librsvg decodes with.
ImageHeader read_header(Bytes file) {
  ImageHeader header;
  const Owned<GdkPixbufLoader> loader(gdk_pixbuf_loader_new());
  const auto on_size = +[](GdkPixbufLoader* self, int width, int height, ImageHeader* found) {
    found->width = width;
    found->height = height;
    gdk_pixbuf_loader_set_size(self, 0, 0);  // This stops it before it allocates.
  };
  g_signal_connect(loader.get(), "size-prepared", G_CALLBACK(on_size), &header);
  while (!file.empty() && header.width == 0) {
    const size_t count = std::min<size_t>(file.size(), 4096);
    if (!gdk_pixbuf_loader_write(loader.get(), file.data(), count, nullptr)) break;
    file = file.subspan(count);
  }
  gdk_pixbuf_loader_close(loader.get(), nullptr);
  if (GdkPixbufFormat* format = gdk_pixbuf_loader_get_format(loader.get())) {
    const Owned<gchar*, g_strfreev> types(gdk_pixbuf_format_get_mime_types(format));
    if (types && *types) header.media_type = *types;
  }
  return header;
}

void count_against_limits(uint64_t width, uint64_t height, SvgSurvey& survey) {
  const auto check = [&](const char* name, uint64_t amount, const char* what) {
    const uint64_t limit = survey.host.limit(survey.host.self, name, UINT64_MAX);
    if (amount <= limit) return;
    throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "it embeds an image of " + std::to_string(width) + "x" +
                                                        std::to_string(height) + ", " + what + " over the " +
                                                        name + " limit of " + std::to_string(limit));
  };
  check("image-side", std::max(width, height), "which is");
  check("image-pixels", survey.embedded_pixels += width * height, "which takes its images");
}

/// gdk-pixbuf seldom has a loader for WebP. Of an animation, the first frame is kept.
std::optional<std::string> webp_as_png(Bytes file, SvgSurvey& survey) {
  int width = 0, height = 0;
  if (!WebPGetInfo(file.data(), file.size(), &width, &height)) return std::nullopt;
  count_against_limits(width, height, survey);
  const WebPData data{file.data(), file.size()};
  const Owned<WebPAnimDecoder, WebPAnimDecoderDelete> decoder(WebPAnimDecoderNew(&data, nullptr));
  uint8_t* rgba = nullptr;
  int timestamp = 0;
  if (!decoder || !WebPAnimDecoderGetNext(decoder.get(), &rgba, &timestamp)) return std::nullopt;

  const Owned<GdkPixbuf> pixels(gdk_pixbuf_new_from_data(rgba, GDK_COLORSPACE_RGB, TRUE, 8, width, height,
                                                         width * 4, nullptr, nullptr));
  gchar* png = nullptr;
  gsize size = 0;
  if (!gdk_pixbuf_save_to_buffer(pixels.get(), &png, &size, "png", nullptr, "compression", "1", nullptr))
    return std::nullopt;
  const Owned<gchar, g_free> owned(png);
  return data_url("image/png", {png, size});
}

}  // namespace

std::optional<std::string> prepare_embedded_image(std::string_view url, SvgSurvey& survey) {
  url.remove_prefix(std::string_view("data:").size());
  const std::string_view type = url.substr(0, url.find(','));
  const std::string content = decode_url_body(type, url.substr(std::min(type.size() + 1, url.size())));
  const Bytes file(reinterpret_cast<const uint8_t*>(content.data()), content.size());

  if (looks_like_svg(file)) {
    constexpr int max_depth = 8;
    if (++survey.depth > max_depth) sdk::throw_unsupported("it embeds SVGs more than 8 deep");
    const PreparedSvg inner = prepare_svg(file, survey);
    --survey.depth;
    // librsvg rasterises it at its own size.
    count_against_limits(static_cast<uint64_t>(inner.width), static_cast<uint64_t>(inner.height), survey);
    return data_url("image/svg+xml", inner.markup);
  }
  if (content.starts_with("RIFF") && content.find("WEBP") == 8) {
    if (auto png = webp_as_png(file, survey)) return png;
  } else if (const ImageHeader header = read_header(file); header.width > 0 && header.height > 0) {
    count_against_limits(header.width, header.height, survey);
    // librsvg believes the URL's media type, and a browser does not.
    if (header.media_type.empty() || type.starts_with(header.media_type + ";")) return std::nullopt;
    return data_url(header.media_type, content);
  }
  survey.losses.insert("an embedded image that is damaged or in an unknown format");
  return "";
}

}  // namespace smalti::codecs
