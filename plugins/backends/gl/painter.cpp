#include "painter.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::gl {
namespace {

/// The bounds of the texels of a projected layer that `area` samples. `area` is relative to the figure's
/// origin.
Rect sampled_part(const smalti_layer& layer, const Rect& area) {
  const float* m = layer.to_layer;
  const Rect& all = layer.area;
  Rect part{};
  for (const double y : {area.top + 0.5, area.bottom - 0.5}) {
    for (const double x : {area.left + 0.5, area.right - 0.5}) {
      const double w = std::max(m[6] * x + m[7] * y + m[8], 1e-20);
      const int u = std::clamp(sdk::floor_pixel((m[0] * x + m[1] * y + m[2]) / w), all.left, all.right - 1);
      const int v = std::clamp(sdk::floor_pixel((m[3] * x + m[4] * y + m[5]) / w), all.top, all.bottom - 1);
      part = sdk::unite(part, {u - 2, v - 2, u + 3, v + 3});
    }
  }
  return part;
}

}  // namespace

void Painter::start_frame(const smalti_frame& frame) {
  frame_ = &frame;
  has_deadline_ = sdk::deadline_state(host_) != SMALTI_DEADLINE_NONE;
  queued_pixels_ = 0;
  figures_.start_frame(frame);
}

void Painter::finish_frame() {
  surfaces_.clear();
}

void Painter::paint(const Canvas& canvas, const Rect& area) {
  canvas.surface->clear(canvas.to_surface(area), frame_->background);
  paint_run(canvas, {0, frame_->item_count}, area);
}

const smalti_layer* Painter::layer_of(std::uint32_t index) const {
  const smalti_figure& figure = frame_->items[index].figure;
  return figure.paint_kind == SMALTI_PAINT_LAYER ? &frame_->layers[figure.paint] : nullptr;
}

// Queued commands cannot be taken back. So under a deadline they are run in batches that a software driver
// finishes in some tens of milliseconds.
void Painter::pace(const Rect& area) {
  constexpr std::int64_t batch_pixels = 1 << 19, pixels_per_item = 64;
  sdk::poll_deadline(host_);
  queued_pixels_ += sdk::pixel_count(area) + pixels_per_item;
  if (queued_pixels_ < batch_pixels) return;
  queued_pixels_ = 0;
  batch_.flush();
  gl_.Finish();
  sdk::poll_deadline(host_);
}

void Painter::paint_run(const Canvas& canvas, const Run& run, const Rect& area) {
  for (std::uint32_t i = run.first; i < run.end;) {
    const std::uint32_t end = sdk::item_end(*frame_, i);
    const Rect part = sdk::intersect(area, frame_->items[i].bounds);
    if (has_deadline_ && !sdk::is_empty(part)) pace(part);
    const bool is_clip = layer_of(i) != nullptr && layer_of(i)->kind == SMALTI_LAYER_CLIP;
    // A run may stop at a backdrop inside a layer. Only a clip layer's items have reached the surface by
    // then.
    if (!sdk::is_empty(part) && is_clip) paint_clip_layer(canvas, i, {i + 1, std::min(end, run.end)}, part);
    if (!sdk::is_empty(part) && !is_clip && end <= run.end) paint_item(canvas, i, part);
    i = end;
  }
}

void Painter::paint_item(const Canvas& canvas, std::uint32_t index, const Rect& area) {
  const smalti_item& item = frame_->items[index];
  if (item.figure.paint_kind == SMALTI_PAINT_BACKDROP) return paint_from_surface(canvas, index, area);
  const smalti_layer* layer = layer_of(index);
  if (layer == nullptr) return figures_.paint(canvas, item, area);
  if (layer->kind == SMALTI_LAYER_PROJECTED || layer->filters.count > 0)
    return paint_from_surface(canvas, index, area);

  const Canvas inner = batch_.open_layer(canvas, area);
  paint_run(inner.with(layer->kind == SMALTI_LAYER_ADDITIVE ? Blend::plus : Blend::source_over),
            sdk::surface_input(*frame_, index), area);
  composite(canvas, index, area, {.kind = Paint::layer_atlas, .shift = inner.shift});
}

void Painter::composite(const Canvas& canvas, std::uint32_t index, const Rect& area, Source source) {
  const smalti_item& item = frame_->items[index];
  const smalti_layer* layer = layer_of(index);
  if (layer == nullptr || layer->blend_mode == SMALTI_BLEND_NORMAL)
    return figures_.paint(canvas, item, area, source);
  if (layer->blend_mode == SMALTI_BLEND_PLUS_LIGHTER) {
    figures_.paint(canvas.with(Blend::plus), item, area, source);
    return batch_.flush();  // Or the items after it would be drawn before it.
  }
  source.blend_mode = layer->blend_mode;
  source.destination = batch_.copy_destination(canvas, area);
  figures_.paint(canvas.with(Blend::source_over), item, area, source);
}

/// The part of `area` under the first item in a clip layer's run whose blend mode reads the pixels beneath
/// the layer.
Rect Painter::blended_part(const Run& run, const Rect& area) const {
  for (std::uint32_t i = run.first; i < run.end;) {
    const smalti_layer* layer = layer_of(i);
    if (layer != nullptr && layer->blend_mode != SMALTI_BLEND_NORMAL &&
        sdk::overlap(frame_->items[i].bounds, area))
      return sdk::intersect(frame_->items[i].bounds, area);
    i = layer != nullptr && layer->kind != SMALTI_LAYER_CLIP ? sdk::item_end(*frame_, i) : i + 1;
  }
  return {};
}

// Only the parts with coverage < 1 go through the layer atlas: for a rounded box, its corners.
void Painter::paint_clip_layer(const Canvas& canvas, std::uint32_t index, const Run& run, const Rect& area) {
  const smalti_item& item = frame_->items[index];
  const Rect open = unclipped_part(*frame_, item.clips, sdk::solid_part(*frame_, item.figure, area));
  const auto paint_around = [&](const Rect& done) {
    for (const Rect& rest : sdk::surround(area, done)) {
      if (!sdk::is_empty(rest)) paint_clip_layer(canvas, index, run, rest);
    }
  };
  if (!sdk::is_empty(open)) {
    paint_run(canvas, run, open);
    return paint_around(open);
  }
  // The two methods below round differently. So a pixel's method depends only on the items that cover it, and
  // not on those that a partial frame may lack.
  const Rect blended = blended_part(run, area);
  if (!sdk::is_empty(blended) && blended != area) {
    paint_clip_layer(canvas, index, run, blended);
    return paint_around(blended);
  }

  const Canvas inner = batch_.open_layer(canvas, area).with(canvas.blend);
  const Source layer_atlas{.kind = Paint::layer_atlas, .shift = inner.shift};
  if (sdk::is_empty(blended)) {
    paint_run(inner, run, area);
    return figures_.paint(canvas, item, area, layer_atlas);
  }
  batch_.flush();
  // dst = dst * (1 - coverage) + (the run painted on a copy of dst) * coverage
  inner.surface->copy_from(*canvas.surface, canvas.to_surface(area),
                           inner.to_surface(Offset{area.left, area.top}));
  paint_run(inner, run, area);
  figures_.paint(canvas.with(Blend::destination_out), item, area, {});
  figures_.paint(canvas.with(Blend::plus), item, area, layer_atlas);
  batch_.flush();
}

bool Painter::fits_a_surface(const Rect& area) const {
  constexpr std::int64_t max_pixels = 1 << 26;
  return std::max(sdk::width(area), sdk::height(area)) + filter_margin <= gl_.texture_limit &&
         sdk::pixel_count(area) <= max_pixels;
}

// A surface that fits in a texture is made once for the frame. A larger one is made a piece at a time.
void Painter::paint_from_surface(const Canvas& canvas, std::uint32_t index, const Rect& area) {
  const smalti_figure& figure = frame_->items[index].figure;
  const smalti_layer* layer = layer_of(index);
  const bool projected = layer != nullptr && layer->kind == SMALTI_LAYER_PROJECTED;
  const Rect whole = sdk::surface_area(*frame_, figure);
  if (sdk::is_empty(whole)) return;

  Rect piece = whole;
  if (!sdk::needs_surface(*frame_, figure) && !surfaces_.contains(index) &&
      4 * sdk::pixel_count(area) < sdk::pixel_count(whole)) {
    // Colour filters read no neighbours, so small damage needs only its own pixels. A large part is taken
    // as a sign that the rest will follow, and one surface then saves a flush for each part.
    piece = area;
  } else if (!fits_a_surface(whole)) {
    const Offset outset = filter_outset(*frame_, sdk::surface_filters(*frame_, figure));
    const Rect shown =
        projected ? sampled_part(*layer, sdk::moved(area, -figure.origin.x, -figure.origin.y)) : area;
    piece = sdk::intersect(whole, sdk::grown(shown, outset.x, outset.y));
    if (!fits_a_surface(piece)) {
      if (sdk::pixel_count(area) == 1)
        throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "a filter reaches further than the largest texture");
      for (const Rect& half : halves_of(area)) paint_from_surface(canvas, index, half);
      return;
    }
  }
  const auto offscreen =
      piece == whole ? whole_surface(index, canvas.depth) : make_surface(index, piece, canvas.depth);
  composite(canvas, index, area,
            {.kind = projected ? Paint::projected : Paint::offscreen,
             .offscreen = offscreen,
             .area = piece,
             .shift = {-piece.left, -piece.top},
             .to_layer = projected ? layer->to_layer : nullptr});
}

std::shared_ptr<Surface> Painter::whole_surface(std::uint32_t index, std::size_t depth) {
  if (const auto made = surfaces_.find(index); made != surfaces_.end()) return made->second;
  const smalti_item& item = frame_->items[index];
  if (const std::shared_ptr<Surface>* cached = cache_.find(*frame_, item.figure)) {
    ++gl_.counters.surfaces_reused;
    return surfaces_[index] = *cached;
  }
  const auto surface = make_surface(index, sdk::surface_area(*frame_, item.figure), depth);
  cache_.insert(*frame_, item, surface, surface->bytes());
  return surfaces_[index] = surface;
}

// A backdrop repaints the items beneath it, because it reads pixels outside the damage and the tile.
std::shared_ptr<Surface> Painter::make_surface(std::uint32_t index, const Rect& area, std::size_t depth) {
  const smalti_layer* layer = layer_of(index);
  const smalti_figure& figure = frame_->items[index].figure;
  const Run run = sdk::surface_input(*frame_, index);
  if (sdk::needs_surface(*frame_, figure)) ++gl_.counters.surfaces_painted;
  const bool additive = layer != nullptr && layer->kind == SMALTI_LAYER_ADDITIVE;
  std::shared_ptr<Surface> surface = pool_.borrow(area);
  surface->clear(at_origin(area), run.background);
  const Canvas canvas{
      surface.get(), {-area.left, -area.top}, depth, additive ? Blend::plus : Blend::source_over};
  for_each_tile(area, [&](const Rect& tile) { paint_run(canvas, run, tile); });
  batch_.flush();
  return filters_.apply(*frame_, sdk::surface_filters(*frame_, figure), std::move(surface), at_origin(area),
                        layer != nullptr ? EdgeMode::transparent : EdgeMode::mirrored);
}

}  // namespace smalti::gl
