#include "common/bytes.hpp"

#include <librsvg/rsvg.h>

#include <cmath>

namespace smalti::codecs {
namespace {

template <class T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

[[noreturn]] void fail(GError* error) {
  const Owned<GError> owned(error, g_error_free);
  std::string cause = error ? error->message : "it is damaged";
  cause.erase(cause.find_last_not_of('\n') + 1);
  sdk::throw_corrupt(cause);
}

class SvgReader {
 public:
  /// Markup that has an `svg` element near its start.
  static bool recognizes(Bytes file) {
    const std::string_view text = as_text(file).substr(0, 65536);
    const size_t start = text.find_first_not_of(" \t\r\n\xef\xbb\xbf");
    return start != text.npos && text[start] == '<' &&
           (text.find("<svg") != text.npos || text.find(":svg") != text.npos);
  }

  SvgReader(const smalti_host&, Bytes file) {
    // With no base URL, librsvg follows no reference but a data: URL.
    GError* error = nullptr;
    handle_.reset(rsvg_handle_new_from_data(file.data(), file.size(), &error));
    if (!handle_) fail(error);
    rsvg_handle_set_dpi(handle_.get(), 96);
    if (!rsvg_handle_get_intrinsic_size_in_pixels(handle_.get(), &width_, &height_)) infer_size();
  }

  void describe(smalti_image_info& info) const {
    const auto whole = [](double length) {
      return length > 0 ? static_cast<uint32_t>(std::clamp(std::round(length), 1.0, 1e9)) : 0;
    };
    info.width = whole(width_);
    info.height = whole(height_);
    info.format = SMALTI_PIXEL_RGBA8;
    info.scalable = 1;
  }

  void rasterize(const smalti_rect& source, const smalti_pixels& into) {
    sdk::require_sides_within(into, 32767);
    for (uint32_t y = 0; y < into.height; ++y) std::memset(sdk::row(into, y), 0, sdk::row_bytes(into));
    paint(source, into);
    // Cairo's pixels are native-endian ARGB words.
    for (uint32_t y = 0; y < into.height; ++y)
      for (uint8_t *pixel = sdk::row(into, y), *end = pixel + sdk::row_bytes(into); pixel < end; pixel += 4) {
        uint32_t argb;
        std::memcpy(&argb, pixel, sizeof argb);
        for (int c = 0; c < 3; ++c) pixel[c] = static_cast<uint8_t>(argb >> (16 - 8 * c));
        pixel[3] = static_cast<uint8_t>(argb >> 24);
      }
  }

 private:
  /// For an SVG without a width or a height: uses its view box, or else CSS's default object size.
  void infer_size() {
    gboolean has_box = FALSE;
    RsvgLength width{}, height{};
    RsvgRectangle box{};
    rsvg_handle_get_intrinsic_dimensions(handle_.get(), nullptr, &width, nullptr, &height, &has_box, &box);
    const bool has_ratio = has_box && box.width > 0 && box.height > 0;
    const bool has_width = width.unit == RSVG_UNIT_PX, has_height = height.unit == RSVG_UNIT_PX;
    const double scale = !has_ratio   ? 0
                         : has_width  ? width.length / box.width
                         : has_height ? height.length / box.height
                                      : 1;
    width_ = has_width ? width.length : has_ratio ? box.width * scale : 300;
    height_ = has_height ? height.length : has_ratio ? box.height * scale : 150;
  }

  void paint(const smalti_rect& source, const smalti_pixels& into) {
    const Owned<cairo_surface_t> surface(
        cairo_image_surface_create_for_data(into.data, CAIRO_FORMAT_ARGB32, static_cast<int>(into.width),
                                            static_cast<int>(into.height), static_cast<int>(into.stride)),
        cairo_surface_destroy);
    const Owned<cairo_t> context(cairo_create(surface.get()), cairo_destroy);
    smalti_image_info whole{};
    describe(whole);
    cairo_scale(context.get(), into.width / double{source.right - source.left},
                into.height / double{source.bottom - source.top});
    cairo_translate(context.get(), -source.left, -source.top);
    cairo_scale(context.get(), whole.width / width_, whole.height / height_);
    if (const cairo_status_t status = cairo_status(context.get()))
      throw std::runtime_error(cairo_status_to_string(status));

    const RsvgRectangle viewport{0, 0, width_, height_};
    GError* error = nullptr;
    if (!rsvg_handle_render_document(handle_.get(), context.get(), &viewport, &error)) fail(error);
    cairo_surface_flush(surface.get());
  }

  std::unique_ptr<RsvgHandle, void (*)(gpointer)> handle_{nullptr, g_object_unref};
  double width_ = 0, height_ = 0;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::SvgReader>())
