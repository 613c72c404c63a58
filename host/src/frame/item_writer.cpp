#include "frame/item_writer.hpp"

#include "frame/filters.hpp"

namespace smalti::detail {
namespace {

/// Whether the clip is sure to let all of the rectangle through.
bool is_noop_clip(const Frame& frame, const smalti_figure& clip, const smalti_pixel_rect& bounds) {
  if (clip.shape_kind != SMALTI_SHAPE_BOX || clip.transform != SMALTI_NONE || clip.flags != 0 ||
      clip.paint_kind != SMALTI_PAINT_COLOR || clip.color.a != 255) {
    return false;
  }
  const auto bands = sdk::solid_bands(frame.boxes[clip.shape], clip.origin);
  return sdk::encloses(bands[0], bounds) || sdk::encloses(bands[1], bounds);
}

bool is_scissor(const smalti_figure& clip) {
  return clip.shape_kind == SMALTI_SHAPE_ALL && clip.flags == 0 && clip.paint_kind == SMALTI_PAINT_COLOR &&
         clip.color.a == 255;
}

smalti_color faded(smalti_color color, std::uint8_t opacity) {
  // round(level * opacity / 255)
  const auto fade = [opacity](std::uint8_t level) {
    return static_cast<std::uint8_t>((level * opacity + 127) / 255);
  };
  return {fade(color.r), fade(color.g), fade(color.b), fade(color.a)};
}

}  // namespace

smalti_range ItemWriter::clips_that_touch(smalti_range clips, const smalti_pixel_rect& bounds) const {
  while (clips.count > 0 && is_noop_clip(frame_, frame_.clips[clips.first], bounds))
    clips = {clips.first + 1, clips.count - 1};
  return clips.count > 0 ? clips : smalti_range{};
}

void ItemWriter::add(const Figure& figure, const Clips& clips) {
  const smalti_pixel_rect bounds = sdk::intersect(figure.bounds, clips.scissor);
  if (sdk::is_empty(bounds) || figure.abi.color.a == 0) return;
  frame_.items.push_back({figure.abi, bounds, clips_that_touch(clips.figures, bounds)});
  if (figure.abi.paint_kind == SMALTI_PAINT_BACKDROP) {
    ++backdrop_count_;
    totals_ = totals_ + ItemTotals{1, sdk::pixel_count(frame_.backdrops[figure.abi.paint].area)};
  }
}

void ItemWriter::add_placeholder(const smalti_pixel_rect& bounds, ItemTotals totals) {
  if (!sdk::is_empty(bounds)) frame_.items.push_back({{.paint_kind = placeholder_paint}, bounds});
  totals_ = totals_ + totals;
}

Clips ItemWriter::narrowed(Clips clips, const Figure& clip) {
  clips.scissor = sdk::intersect(clips.scissor, clip.bounds);
  if (is_scissor(clip.abi)) return clips;
  if (clips.figures.first + clips.figures.count != frame_.clips.size()) {
    const auto moved_to = static_cast<std::uint32_t>(frame_.clips.size());
    for (std::uint32_t i = 0; i < clips.figures.count; ++i)
      frame_.clips.push_back(frame_.clips[clips.figures.first + i]);
    clips.figures.first = moved_to;
  }
  frame_.clips.push_back(clip.abi);
  ++clips.figures.count;
  return clips;
}

ItemWriter::OpenLayer ItemWriter::open_layer() {
  return {append(frame_.items, {}), totals_};
}

void ItemWriter::discard_layer(OpenLayer layer) {
  frame_.truncate_items(layer.index);
  totals_ = layer.totals_before;
}

smalti_pixel_rect ItemWriter::bounds_from(std::uint32_t first) const {
  const smalti_frame view = frame_.view();
  smalti_pixel_rect bounds{};
  for (std::uint32_t i = first; i < view.item_count; i = sdk::item_end(view, i)) {
    bounds = sdk::unite(bounds, view.items[i].bounds);
  }
  return bounds;
}

/// Gives a layer's opacity and clips to the one item inside, if that paints the same.
bool ItemWriter::fold_opacity(OpenLayer layer, const LayerStyle& style, smalti_range clips) {
  if (frame_.items.size() != layer.index + 2 || totals_.readers != layer.totals_before.readers) return false;
  smalti_item& item = frame_.items.back();
  const bool may_overlap_itself =
      item.figure.shape_kind == SMALTI_SHAPE_GLYPHS || item.figure.paint_kind == placeholder_paint;
  if (may_overlap_itself || (clips.count > 0 && item.clips.count > 0)) return false;
  if (clips.count > 0) item.clips = clips;
  item.figure.color = faded(item.figure.color, style.opacity);
  return true;
}

void ItemWriter::close_layer(OpenLayer layer, LayerStyle style, const Clips& clips) {
  const smalti_pixel_rect content = content_bounds(layer);
  const auto filters = std::span(frame_.filters).subspan(style.filters.first, style.filters.count);
  const smalti_pixel_rect ink_bounds = filter_output(filters, content);
  const smalti_range touching = clips_that_touch(clips.figures, sdk::intersect(ink_bounds, clips.scissor));

  if (filters.empty() && style.blend_mode == SMALTI_BLEND_NORMAL) {
    const bool isolates_nothing =
        style.kind == SMALTI_LAYER_ISOLATED && totals_.readers == layer.totals_before.readers;
    if (isolates_nothing && style.opacity == 255) style.kind = SMALTI_LAYER_CLIP;
    if ((style.kind == SMALTI_LAYER_CLIP && touching.count == 0) || fold_opacity(layer, style, touching)) {
      frame_.erase_item(layer.index);
      return;
    }
  }
  Figure figure{.bounds = ink_bounds};
  figure.abi.color = faded(opaque_white, style.opacity);
  close_layer(
      layer,
      {.kind = style.kind,
       .area = sdk::unite(content, sdk::intersect(ink_bounds, filter_workspace(filters, clips.scissor))),
       .filters = style.filters,
       .blend_mode = style.blend_mode},
      figure, clips);
}

void ItemWriter::close_layer(OpenLayer layer, smalti_layer properties, const Figure& figure,
                             const Clips& clips) {
  const smalti_pixel_rect bounds = sdk::intersect(figure.bounds, clips.scissor);
  if (sdk::is_empty(bounds) || sdk::is_empty(properties.area)) {
    frame_.truncate_items(layer.index);
    return;
  }
  properties.item_count = frame_.item_count() - layer.index - 1;
  smalti_item& item =
      frame_.items[layer.index] = {figure.abi, bounds, clips_that_touch(clips.figures, bounds)};
  item.figure.paint_kind = SMALTI_PAINT_LAYER;
  item.figure.paint = append(frame_.layers, properties);
  frame_.layer_keys.push_back(0);
  if (properties.blend_mode != SMALTI_BLEND_NORMAL) ++totals_.readers;
  if (!sdk::is_pointwise(frame_.view(), properties))
    totals_.offscreen_pixels += sdk::pixel_count(properties.area);
}

}  // namespace smalti::detail
