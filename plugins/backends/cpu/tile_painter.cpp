#include "tile_painter.hpp"

#include "filters.hpp"
#include "tile_bins.hpp"

namespace smalti::cpu {
namespace {

// The prefetch distance, in items. A tile's items are scattered through the frame's arrays, which defeats the
// hardware prefetcher.
constexpr std::size_t prefetch_distance = 2;

template <class T>
void prefetch(const T& value) {
  __builtin_prefetch(&value);
  __builtin_prefetch(reinterpret_cast<const char*>(&value + 1) - 1);
}

void prefetch_shape(const smalti_frame& frame, const smalti_figure& figure) {
  if (figure.shape_kind == SMALTI_SHAPE_BOX) prefetch(frame.boxes[figure.shape]);
  if (figure.shape_kind != SMALTI_SHAPE_PATH) return;
  const smalti_outline& outline = frame.paths[figure.shape].outline;
  __builtin_prefetch(outline.verbs);
  __builtin_prefetch(outline.points);
}

/// The largest few opaque rectangles in front of the current item. Every item is tested against each, so
/// there are only six, and none below 256 pixels, which would save less than it costs.
class Occluders {
 public:
  void add(const Rect& rect) {
    constexpr std::int64_t min_pixels = 256;
    if (sdk::pixel_count(rect) < min_pixels) return;
    if (count_ < rects_.size()) {
      rects_[count_++] = rect;
    } else if (Rect& smallest = *std::ranges::min_element(rects_, {}, sdk::pixel_count);
               sdk::pixel_count(smallest) < sdk::pixel_count(rect)) {
      smallest = rect;
    }
  }

  /// Cuts off each side of `area` that an occluder spans.
  Rect trim(Rect area) const {
    for (const Rect& rect : std::span(rects_.data(), count_)) {
      if (rect.left <= area.left && rect.right >= area.right) {
        if (rect.top <= area.top) area.top = std::max(area.top, rect.bottom);
        if (rect.bottom >= area.bottom) area.bottom = std::min(area.bottom, rect.top);
      } else if (rect.top <= area.top && rect.bottom >= area.bottom) {
        if (rect.left <= area.left) area.left = std::max(area.left, rect.right);
        if (rect.right >= area.right) area.right = std::min(area.right, rect.left);
      }
    }
    return area;
  }

 private:
  std::array<Rect, 6> rects_{};
  std::size_t count_ = 0;
};

}  // namespace

Pixmap<Pixel>& TilePainter::pixmap_at(std::size_t depth, const Rect& area) {
  if (depth == pixmaps_.size()) pixmaps_.emplace_back();
  pixmaps_[depth].reset(area);
  return pixmaps_[depth];
}

TilePainter::Step TilePainter::next_step(std::span<const std::uint32_t>& items, const Rect& area) const {
  const std::uint32_t end = sdk::item_end(job_->frame, items[0]);
  std::size_t count = 1;
  while (count < items.size() && items[count] < end) ++count;
  const Step step{items.first(count), sdk::intersect(area, job_->frame.items[items[0]].bounds)};
  items = items.subspan(count);
  return step;
}

/// Trims each step by the opaque ones in front of it. Returns the part in which the background may show.
Rect TilePainter::cull_occluded() {
  Occluders occluders;
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    const smalti_item& item = job_->frame.items[step->items[0]];
    const Rect whole = std::exchange(step->area, occluders.trim(step->area));
    if (item.figure.color.a == 255 && item.clips.count == 0 && !sdk::is_empty(step->area) &&
        is_opaque(job_->frame, item.figure)) {
      occluders.add(sdk::solid_part(job_->frame, item.figure, whole));
    }
  }
  return occluders.trim(job_->area);
}

Rows<const Pixel> TilePainter::paint(const TileJob& job) {
  job_ = &job;
  figures_.start_tile(job.frame, job.area);
  steps_.clear();
  for (const std::uint32_t index : job.items) prefetch(job.frame.items[index]);
  for (auto items = job.items; !items.empty();) steps_.push_back(next_step(items, job.area));

  const Pixmap<Pixel>& tile = pixmap_at(0, job.area);
  if (const Rect uncovered = cull_occluded(); !sdk::is_empty(uncovered))
    kernels_.fill(tile.rows(uncovered), uncovered, job.background);
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    if (i + prefetch_distance < steps_.size())
      prefetch_shape(job.frame, job.frame.items[steps_[i + prefetch_distance].items[0]].figure);
    paint_step({tile}, steps_[i], 1);
  }
  return tile.rows();
}

void TilePainter::paint_items(const Canvas& canvas, std::span<const std::uint32_t> items, const Rect& area,
                              std::size_t depth) {
  while (!items.empty()) paint_step(canvas, next_step(items, area), depth);
}

void TilePainter::paint_step(const Canvas& canvas, const Step& step, std::size_t depth) {
  if (sdk::is_empty(step.area)) return;
  deadline_.poll();
  painted_pixels_ += static_cast<std::uint64_t>(sdk::pixel_count(step.area));
  const smalti_item& item = job_->frame.items[step.items[0]];
  if (item.figure.paint_kind == SMALTI_PAINT_BACKDROP) return paint_surface(canvas, step, nullptr);
  if (item.figure.paint_kind != SMALTI_PAINT_LAYER) return figures_.paint(canvas, item, step.area);

  const smalti_layer& layer = job_->frame.layers[item.figure.paint];
  if (layer.kind == SMALTI_LAYER_CLIP) return paint_clip_layer(canvas, step, depth);
  const Canvas blended{canvas.pixels,
                       layer.blend_mode == SMALTI_BLEND_NORMAL ? canvas.mode : layer.blend_mode};
  if (sdk::needs_surface(job_->frame, item.figure)) return paint_surface(blended, step, &layer);
  paint_isolated_layer(blended, step, depth);
}

void TilePainter::paint_surface(const Canvas& canvas, const Step& step, const smalti_layer* layer) {
  const smalti_item& item = job_->frame.items[step.items[0]];
  const Rows<const Pixel> surface = job_->surfaces[step.items[0]];
  const Rect area = sdk::surface_area(job_->frame, item.figure);
  const bool projected = layer != nullptr && layer->kind == SMALTI_LAYER_PROJECTED;
  Sampler sampler{surface, sdk::width(area), sdk::height(area)};
  for (std::size_t i = 0; projected && i < 3; ++i) {
    const float w = sampler.matrix[6 + i] = layer->to_layer[6 + i];
    sampler.matrix[i] = layer->to_layer[i] - static_cast<float>(area.left) * w;
    sampler.matrix[3 + i] = layer->to_layer[3 + i] - static_cast<float>(area.top) * w;
  }
  for (const Patch& patch : figures_.rasterize(item, step.area)) {
    if (patch.coverage.none()) continue;
    if (projected) {
      figures_.blitter().paint(canvas, patch, sampler, item.figure.origin, item.figure.color);
    } else {
      figures_.blitter().paint(canvas, patch,
                               surface.from(patch.rect.left - area.left, patch.rect.top - area.top),
                               item.figure.color);
    }
  }
}

// Only patches with coverage < 1 are saved and restored: for a rounded box, its corners.
void TilePainter::paint_clip_layer(const Canvas& canvas, const Step& step, std::size_t depth) {
  const smalti_item& item = job_->frame.items[step.items[0]];
  const Pixmap<Pixel>& saved = pixmap_at(depth, step.area);
  bool saved_any = false;
  for (const auto& [rect, coverage] : figures_.rasterize(item, step.area)) {
    if (coverage.full()) continue;
    kernels_.copy(saved.rows(rect), rect, canvas.pixels.rows(rect));
    saved_any = true;
  }
  paint_items(canvas, step.items.subspan(1), step.area, depth + 1);
  if (!saved_any) return;
  for (const auto& [rect, coverage] : figures_.rasterize(item, step.area)) {
    if (!coverage.full())
      kernels_.lerp_by_coverage(canvas.pixels.rows(rect), rect, saved.rows(rect), coverage);
  }
}

void TilePainter::paint_isolated_layer(const Canvas& canvas, const Step& step, std::size_t depth) {
  const smalti_frame& frame = job_->frame;
  const smalti_item& item = frame.items[step.items[0]];
  const smalti_layer& layer = frame.layers[item.figure.paint];
  const Pixmap<Pixel>& pixmap = pixmap_at(depth, step.area);
  kernels_.fill(pixmap.rows(), step.area, 0);
  const smalti_blend_mode inner_mode =
      layer.kind == SMALTI_LAYER_ADDITIVE ? SMALTI_BLEND_PLUS_LIGHTER : SMALTI_BLEND_NORMAL;
  paint_items({pixmap, inner_mode}, step.items.subspan(1), step.area, depth + 1);
  for (const smalti_filter& filter : std::span(frame.filters + layer.filters.first, layer.filters.count)) {
    deadline_.poll();
    filter_pointwise(kernels_, frame, filter, pixmap.rows(), step.area);
  }
  for (const Patch& patch : figures_.rasterize(item, step.area)) {
    if (!patch.coverage.none())
      figures_.blitter().paint(canvas, patch, pixmap.rows(patch.rect), item.figure.color);
  }
}

}  // namespace smalti::cpu
