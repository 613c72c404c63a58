// A backend that writes a frame as SVG, and warns of each kind of thing that it could not express.
#include <smalti/sdk/file_writer.hpp>
#include <smalti/sdk/host.hpp>
#include <smalti/sdk/outline.hpp>
#include <smalti/sdk/pixel_rect.hpp>

#include <span>

#include "drawing.hpp"

namespace svg {
namespace {

std::string items(Drawing& drawing, uint32_t first, uint32_t end);

std::string clipped_by(Drawing& drawing, const smalti_figure& clip, const smalti_item& item,
                       const std::string& content) {
  const bool is_plain =
      clip.paint_kind == SMALTI_PAINT_COLOR && clip.color.a == 255 && clip.shape_kind != SMALTI_SHAPE_SHADOW;
  if (is_plain) return drawing.clipped(open_shape(drawing, clip, item.bounds) + "/>", content);
  ++drawing.losses["a mask, left out"];
  return content;
}

std::string shadow(Drawing& drawing, const smalti_item& item) {
  const smalti_affine m = smalti::sdk::transform_of(drawing.frame, item.figure);
  const float sigma =
      drawing.frame.shadows[item.figure.shape].sigma * std::sqrt(std::abs(m.a * m.d - m.b * m.c));
  const int32_t blur_extent = smalti::sdk::ceil_pixel(3 * sigma);
  const smalti_pixel_rect area = smalti::sdk::grown(item.bounds, blur_extent, blur_extent);
  const std::string blur = drawing.define(
      "filter", text(" filterUnits='userSpaceOnUse' ", area, " color-interpolation-filters='sRGB'>",
                     "<feGaussianBlur stdDeviation='", sigma, "'/></filter>"));
  return text("<g filter='url(#", blur, ")'>",
              painted(drawing, item.figure, open_shape(drawing, item.figure, area)), "</g>");
}

/// An additive layer becomes a plain group, which may show a faint seam where a border's sides meet.
std::string layer(Drawing& drawing, uint32_t index) {
  const smalti_item& item = drawing.frame.items[index];
  const smalti_layer& layer = drawing.frame.layers[item.figure.paint];
  if (layer.kind == SMALTI_LAYER_PROJECTED) {
    ++drawing.losses["a layer in perspective, left out"];
    return "";
  }
  if (layer.filters.count > 0) ++drawing.losses["a layer's filters, left out"];
  if (layer.blend_mode != SMALTI_BLEND_NORMAL) ++drawing.losses["a blend mode, taken as normal"];
  std::string content = "\n" + items(drawing, index + 1, smalti::sdk::item_end(drawing.frame, index));
  if (item.figure.color.a != 255)
    content = text("<g opacity='", item.figure.color.a / 255.0, "'>", content, "</g>");
  if (item.figure.shape_kind == SMALTI_SHAPE_ALL) return content;
  return drawing.clipped(open_shape(drawing, item.figure, item.bounds) + "/>", content);
}

std::string unclipped(Drawing& drawing, uint32_t index) {
  const smalti_item& item = drawing.frame.items[index];
  const smalti_figure& figure = item.figure;
  if (figure.paint_kind == SMALTI_PAINT_BACKDROP) {
    ++drawing.losses["a backdrop filter, left out"];
    return "";
  }
  if (figure.paint_kind == SMALTI_PAINT_LAYER) return layer(drawing, index);
  if (figure.shape_kind == SMALTI_SHAPE_GLYPHS) return glyphs(drawing, figure);
  if (figure.shape_kind == SMALTI_SHAPE_SHADOW) return shadow(drawing, item);
  return painted(drawing, figure, open_shape(drawing, figure, item.bounds));
}

std::string items(Drawing& drawing, uint32_t first, uint32_t end) {
  const smalti_frame& frame = drawing.frame;
  std::string markup;
  for (uint32_t index = first; index < end; index = smalti::sdk::item_end(frame, index)) {
    const smalti_item& item = frame.items[index];
    std::string content = unclipped(drawing, index);
    if (content.empty()) continue;
    for (const smalti_figure& clip : std::span(frame.clips + item.clips.first, item.clips.count))
      content = clipped_by(drawing, clip, item, content);
    if (item.figure.shape_kind != SMALTI_SHAPE_ALL || item.figure.paint_kind == SMALTI_PAINT_LAYER)
      content = drawing.clipped(text("<rect ", item.bounds, "/>"), content);
    markup += content + "\n";
  }
  return markup;
}

class Writer {
 public:
  static constexpr char extension[] = "svg";

  explicit Writer(const smalti_host& host) : host_(host) {}

  std::string write(const smalti_frame& frame) const {
    Drawing drawing{frame};
    const std::string body = items(drawing, 0, frame.item_count);
    for (const auto& [loss, count] : drawing.losses)
      smalti::sdk::log(host_, SMALTI_LOG_WARNING,
                       text("the SVG writer cannot express ", loss, " (", count, " in all)"));
    const std::string size = text("width='", frame.width, "' height='", frame.height, "'");
    return text("<svg xmlns='http://www.w3.org/2000/svg' ", size, " viewBox='0 0 ", frame.width, ' ',
                frame.height, "'>\n<defs>\n", drawing.definitions, "</defs>\n<rect ", size,
                fill(frame.background), "/>\n", body, "</svg>\n");
  }

 private:
  const smalti_host& host_;
};

}  // namespace
}  // namespace svg

SMALTI_PLUGIN(smalti::sdk::file_backend<svg::Writer>())
