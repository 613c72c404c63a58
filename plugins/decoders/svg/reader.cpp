#include "svg/document.hpp"
#include "svg/fonts.hpp"

#include <librsvg/rsvg.h>
#include <smalti/sdk/host.hpp>

#include <cmath>
#include <optional>

namespace smalti::codecs {
namespace {

[[noreturn]] void fail(GError* error) {
  const Owned<GError, g_error_free> owned(error);
  std::string cause = error ? error->message : "it is damaged";
  cause.erase(cause.find_last_not_of('\n') + 1);
  sdk::throw_corrupt(cause);
}

/// Cairo's pixels are native-endian ARGB words.
void argb_to_rgba(const smalti_pixels& pixels) {
  for (uint32_t y = 0; y < pixels.height; ++y)
    for (uint8_t *pixel = sdk::row(pixels, y), *end = pixel + sdk::row_bytes(pixels); pixel < end;
         pixel += 4) {
      uint32_t argb;
      std::memcpy(&argb, pixel, sizeof argb);
      for (int c = 0; c < 3; ++c) pixel[c] = static_cast<uint8_t>(argb >> (16 - 8 * c));
      pixel[3] = static_cast<uint8_t>(argb >> 24);
    }
}

class SvgReader {
 public:
  static bool recognizes(Bytes file) { return looks_like_svg(file); }

  SvgReader(const smalti_host& host, Bytes file) : survey_{host} {
    const PreparedSvg svg = prepare_svg(file, survey_);
    // With no base URL, librsvg follows no reference but a data: URL.
    const Owned<GInputStream> stream(
        g_memory_input_stream_new_from_data(svg.markup.data(), std::ssize(svg.markup), nullptr));
    GError* error = nullptr;
    handle_.reset(rsvg_handle_new_from_stream_sync(
        stream.get(), nullptr,
        is_huge_markup(svg.markup.size()) ? RSVG_HANDLE_FLAG_UNLIMITED : RSVG_HANDLE_FLAGS_NONE, nullptr,
        &error));
    if (!handle_) fail(error);
    rsvg_handle_set_dpi(handle_.get(), 96);

    gboolean has_box = FALSE;
    rsvg_handle_get_intrinsic_dimensions(handle_.get(), nullptr, nullptr, nullptr, nullptr, &has_box,
                                         &view_box_);
    has_view_box_ = has_box && view_box_.width > 0 && view_box_.height > 0;
    width_ = svg.width;
    height_ = svg.height;
    warn_of_losses();
  }

  void describe(smalti_image_info& info) const {
    const auto [width, height] = own_size();
    info.width = whole(width);
    info.height = whole(height);
    info.format = SMALTI_PIXEL_RGBA8;
    info.scalable = 1;
    if (!SMALTI_HAS(smalti_image_info, &info, natural_ratio)) return;
    info.has_viewport = 1;
    info.natural_width = static_cast<float>(width_);
    info.natural_height = static_cast<float>(height_);
    if (has_view_box_ || (width_ > 0 && height_ > 0))
      info.natural_ratio = static_cast<float>(std::clamp(width / height, 1e-9, 1e9));
  }

  void rasterize(const smalti_rect& source, const smalti_pixels& into) {
    const auto [width, height] = own_size();
    const double x = width / whole(width), y = height / whole(height);
    paint(
        width, height,
        {source.left * x, source.top * y, (source.right - source.left) * x, (source.bottom - source.top) * y},
        into);
  }

  void rasterize_viewport(float width, float height, const smalti_rect& source, const smalti_pixels& into) {
    paint(width, height, {source.left, source.top, source.right - source.left, source.bottom - source.top},
          into);
  }

 private:
  static uint32_t whole(double length) {
    return length > 1 ? static_cast<uint32_t>(std::min(std::round(length), 1e9)) : 1;
  }

  /// Its size when it is in no box. What is missing comes from the view box, or else is CSS's default.
  std::pair<double, double> own_size() const {
    if (!has_view_box_) return {width_ > 0 ? width_ : 300, height_ > 0 ? height_ : 150};
    const double scale = width_ > 0 ? width_ / view_box_.width : height_ > 0 ? height_ / view_box_.height : 1;
    return {width_ > 0 ? width_ : view_box_.width * scale, height_ > 0 ? height_ : view_box_.height * scale};
  }

  void warn_of_losses() {
    if (survey_.has_text && EngineFonts(survey_.host).empty())
      survey_.losses.insert("text, for which the engine has no fonts");
    std::string list;
    for (const std::string& loss : survey_.losses) list += (list.empty() ? "" : "; ") + loss;
    if (!list.empty())
      sdk::log(survey_.host, SMALTI_LOG_WARNING, "this SVG has what the svg plugin cannot draw: " + list);
  }

  /// Lays it out in a viewport of this size, and fills `into` with the part `source` of that.
  void paint(double width, double height, const RsvgRectangle& source, const smalti_pixels& into) {
    sdk::require_sides_within(into, 32767);
    // librsvg leaves out an image that it has no memory for, and says nothing. It holds each one twice.
    if (survey_.embedded_pixels > 0 && !painted_ &&
        !Owned<void, g_free>(g_try_malloc_n(survey_.embedded_pixels, 8)))
      throw std::bad_alloc();
    painted_ = true;
    for (uint32_t y = 0; y < into.height; ++y) std::memset(sdk::row(into, y), 0, sdk::row_bytes(into));

    const Owned<cairo_surface_t, cairo_surface_destroy> surface(
        cairo_image_surface_create_for_data(into.data, CAIRO_FORMAT_ARGB32, static_cast<int>(into.width),
                                            static_cast<int>(into.height), static_cast<int>(into.stride)));
    const Owned<cairo_t, cairo_destroy> context(cairo_create(surface.get()));
    cairo_scale(context.get(), into.width / source.width, into.height / source.height);
    cairo_translate(context.get(), -source.x, -source.y);
    // As in browsers, an SVG with no view box is stretched along each axis on which it has a size.
    const RsvgRectangle viewport{0, 0, has_view_box_ || width_ == 0 ? width : width_,
                                 has_view_box_ || height_ == 0 ? height : height_};
    cairo_scale(context.get(), width / viewport.width, height / viewport.height);
    if (const cairo_status_t status = cairo_status(context.get()))
      sdk::throw_corrupt(cairo_status_to_string(status));

    std::optional<EngineFonts> fonts;
    if (survey_.has_text) fonts.emplace(survey_.host);
    GError* error = nullptr;
    if (!rsvg_handle_render_document(handle_.get(), context.get(), &viewport, &error)) fail(error);
    cairo_surface_flush(surface.get());
    argb_to_rgba(into);
  }

  SvgSurvey survey_;
  Owned<RsvgHandle> handle_;
  /// Its natural size, with 0 for a side that it does not give.
  double width_ = 0, height_ = 0;
  RsvgRectangle view_box_{};
  bool has_view_box_ = false, painted_ = false;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::SvgReader>())
