#include "frame/frame.hpp"

#include <fmt/format.h>
#include <smalti/sdk/pixel_rect.hpp>

#include <span>

namespace smalti::detail {
namespace {

std::string text(const smalti_pixel_rect& r) {
  return fmt::format("[{}, {}, {}, {}]", r.left, r.top, sdk::width(r), sdk::height(r));
}

std::string text(const smalti_figure& figure) {
  constexpr std::array shapes{"all", "box", "ring", "shadow", "path", "glyphs"};
  constexpr std::array paints{"colour", "gradient", "image", "layer", "backdrop"};
  const auto [r, g, b, a] = figure.color;
  return fmt::format("{}{}{} at ({}, {}) {} #{:02x}{:02x}{:02x}{:02x}",
                     (figure.flags & SMALTI_FIGURE_INVERTED) != 0 ? "outside " : "",
                     figure.transform != SMALTI_NONE ? "transformed " : "", shapes.at(figure.shape_kind),
                     figure.origin.x, figure.origin.y, paints.at(figure.paint_kind), r, g, b, a);
}

void describe_items(const smalti_frame& frame, std::uint32_t first, std::uint32_t end,
                    const std::string& indent, std::string& out) {
  for (std::uint32_t i = first; i < end; i = sdk::item_end(frame, i)) {
    const smalti_item& item = frame.items[i];
    out += fmt::format("{}{} {}", indent, text(item.bounds), text(item.figure));
    if (item.figure.paint_kind == SMALTI_PAINT_LAYER) {
      constexpr std::array kinds{"isolated", "additive", "clip", "projected"};
      const smalti_layer& layer = frame.layers[item.figure.paint];
      out += fmt::format(" {} over {} filters {} blend {}", kinds.at(layer.kind), text(layer.area),
                         layer.filters.count, layer.blend_mode);
    }
    for (const smalti_figure& clip : std::span(frame.clips + item.clips.first, item.clips.count)) {
      constexpr std::array operators{"", " source-out", " source-in", " xor", " destination-out", " plus"};
      out += fmt::format("; clip {}{}{}", text(clip),
                         (clip.flags & SMALTI_FIGURE_LUMINANCE) != 0 ? " luminance" : "",
                         operators.at((clip.flags & SMALTI_FIGURE_OPERATOR_BITS) / SMALTI_FIGURE_SOURCE_OUT));
    }
    out += "\n";
    describe_items(frame, i + 1, sdk::item_end(frame, i), indent + "  ", out);
  }
}

}  // namespace

void Frame::clear() {
  [](auto&... arrays) {
    (arrays.clear(), ...);
  }(items, clips, transforms, boxes, shadows, paths, glyph_runs, gradients, stops, images, layers, backdrops,
    filters, filter_values, layer_keys, backdrop_keys, textures, outlines, held, scroll_hints, recorded);
}

void Frame::erase_item(std::uint32_t index) {
  items.erase(items.begin() + index);
  for (auto run = recorded.rbegin(); run != recorded.rend() && run->first > index; ++run) {
    --run->first;
    --run->end;
  }
}

// The records stay, with no items, so that the next frame finds them.
void Frame::truncate_items(std::uint32_t first) {
  items.resize(first);
  for (auto run = recorded.rbegin(); run != recorded.rend() && run->end > first; ++run)
    run->first = run->end = first;
}

smalti_frame Frame::view() const {
  return {.struct_size = sizeof(smalti_frame),
          .width = width,
          .height = height,
          .background = background,
          .items = items.data(),
          .item_count = item_count(),
          .clips = clips.data(),
          .transforms = transforms.data(),
          .boxes = boxes.data(),
          .shadows = shadows.data(),
          .paths = paths.data(),
          .glyph_runs = glyph_runs.data(),
          .gradients = gradients.data(),
          .stops = stops.data(),
          .images = images.data(),
          .layers = layers.data(),
          .backdrops = backdrops.data(),
          .filters = filters.data(),
          .filter_values = filter_values.data(),
          .layer_keys = layer_keys.data(),
          .backdrop_keys = backdrop_keys.data()};
}

bool is_costly_layer(const smalti_frame& frame, const smalti_item& item) {
  return item.figure.paint_kind == SMALTI_PAINT_LAYER &&
         !sdk::is_pointwise(frame, frame.layers[item.figure.paint]);
}

std::string describe(const smalti_frame& frame) {
  std::string out = fmt::format("frame {}x{}, {} items\n", frame.width, frame.height, frame.item_count);
  describe_items(frame, 0, frame.item_count, "  ", out);
  return out;
}

}  // namespace smalti::detail
