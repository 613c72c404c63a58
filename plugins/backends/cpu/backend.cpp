#include "backend.hpp"

#include <smalti/sdk/host.hpp>

#include <cstdlib>
#include <cstring>

namespace smalti::cpu {
namespace {

/// The fastest SIMD target that the machine has, or the one that SMALTI_CPU_TARGET names.
const Kernels& choose_kernels() {
  const std::vector<const Kernels*> supported = supported_kernels();
  const char* wanted = std::getenv("SMALTI_CPU_TARGET");
  std::string names;
  for (const Kernels* kernels : supported) {
    if (wanted == nullptr || *wanted == '\0' || std::strcmp(wanted, kernels->name) == 0) return *kernels;
    names += std::string(" ") + kernels->name;
  }
  throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED,
                     "SMALTI_CPU_TARGET names none of this machine's instruction sets:" + names);
}

/// Half is for masks and ramps, and half for cached surfaces and scratch buffers.
std::uint64_t half_the_budget(const smalti_host& host) {
  return host.limit(host.self, "backend-cache", 128 << 20) / 2;
}

}  // namespace

Backend::Backend(const smalti_host& host, const smalti_backend_options& /*options*/)
    : host_(host),
      kernels_(choose_kernels()),
      caches_{SharedCache(host.limit(host.self, "glyph-cache", 32 << 20)),
              SharedCache(half_the_budget(host))} {}

void Backend::draw(const smalti_frame& frame, const smalti_target& target) {
  if (target.pixels == nullptr)
    throw sdk::Failure(SMALTI_ERROR_UNSUPPORTED, "it paints into memory, and the target has no pixels");
  try {
    begin_frame(frame);
    sdk::scroll_blit(target, frame.move);
    paint({0, frame.item_count, frame.background}, {frame.damage, frame.damage_count},
          {target.pixels, target.stride}, {}, target.order == SMALTI_ORDER_BGRA);
    store_surfaces();
  } catch (...) {
    painters_.clear();  // One may have stopped with its accumulation buffer half filled.
    finish_frame();
    throw;
  }
  finish_frame();
}

void Backend::begin_frame(const smalti_frame& frame) {
  frame_ = &frame;
  deadline_.begin_frame(host_);
  has_backdrops_ = false;
  surfaces_painted_ = surfaces_reused_ = 0;
  std::uint32_t surfaces_end = 0;
  for (std::uint32_t i = 0; i < frame.item_count; ++i) {
    if (sdk::needs_surface(frame, frame.items[i].figure)) surfaces_end = i + 1;
    has_backdrops_ = has_backdrops_ || frame.items[i].figure.paint_kind == SMALTI_PAINT_BACKDROP;
  }
  offscreens_.resize(surfaces_end);
  surfaces_.resize(surfaces_end);
  surface_cache_.begin_frame(
      frame, [this](std::uint32_t index, Pixmap<Pixel> old) { offscreens_[index].owned = std::move(old); });
}

// Storing waits until all is painted, so that the threads only ever read the cache.
void Backend::store_surfaces() {
  for (std::size_t i = 0; i < offscreens_.size(); ++i) {
    Offscreen& offscreen = offscreens_[i];
    if (offscreen.state == Offscreen::State::reused) ++surfaces_reused_;
    if (offscreen.state != Offscreen::State::painted) continue;
    ++surfaces_painted_;
    const std::size_t bytes = offscreen.owned.bytes();
    surface_cache_.insert(*frame_, frame_->items[i], std::move(offscreen.owned), bytes);
  }
}

void Backend::finish_frame() {
  offscreens_.clear();
  surfaces_.clear();
  item_pixels_ = 0;
  for (const auto& painter : painters_.all()) {
    painter->finish_frame();
    item_pixels_ += painter->take_painted_pixels();
  }
  // The budget goes to this frame's surfaces first, then to scratch buffers, then to older surfaces.
  const std::uint64_t budget = half_the_budget(host_);
  std::uint64_t scratch = 0;
  for (const auto& pixmap : pixmaps_.all()) scratch += pixmap->bytes();
  for (const auto& filter : filters_.all()) scratch += filter->bytes();
  if (scratch + surface_cache_.frame_bytes() > budget) {
    pixmaps_.clear();
    filters_.clear();
    scratch = 0;
  }
  surface_cache_.end_frame(budget - scratch);
}

/// Paints `run` inside `areas`. `to` addresses the pixel `corner`.
void Backend::paint(const sdk::ItemRun& run, std::span<const Rect> areas, Rows<std::uint8_t> to,
                    smalti_pixel_point corner, bool swap_red_and_blue) {
  const auto bins = bins_.borrow();
  bins->fill(*frame_, run.first, run.end, areas, deadline_);

  const std::span<const std::uint32_t> surfaces = bins->surfaces();
  if (has_backdrops_) {
    // A backdrop's input can include earlier surfaces, so they are made in order.
    for (const std::uint32_t index : surfaces) make_surface(index);
  } else {
    sdk::parallel_for(host_, static_cast<std::uint32_t>(surfaces.size()),
                      [&](std::uint32_t i, std::uint32_t) { make_surface(surfaces[i]); });
  }

  sdk::parallel_for(
      host_, static_cast<std::uint32_t>(bins->jobs().size()), [&](std::uint32_t i, std::uint32_t) {
        const TileBins::Job& job = bins->jobs()[i];
        const auto painter = painters_.borrow(kernels_, caches_, deadline_);
        const Rows<const Pixel> tile =
            painter->paint({*frame_, surfaces_, bins->items(job), job.area, to_pixel(run.background)});
        kernels_.store(to.from(4 * (job.area.left - corner.x), job.area.top - corner.y), job.area, tile,
                       swap_red_and_blue);
      });
}

void Backend::make_surface(std::uint32_t index) {
  Offscreen& offscreen = offscreens_[index];
  if (offscreen.state != Offscreen::State::unused) return;
  const smalti_figure& figure = frame_->items[index].figure;
  if (const Pixmap<Pixel>* cached = surface_cache_.find(*frame_, figure)) {
    surfaces_[index] = cached->rows();
    offscreen.state = Offscreen::State::reused;
    return;
  }

  if (sdk::surface_key(*frame_, figure) == 0) offscreen.borrowed = pixmaps_.borrow();
  Pixmap<Pixel>& pixmap = offscreen.borrowed ? *offscreen.borrowed : offscreen.owned;
  const Rect area = sdk::surface_area(*frame_, figure);
  pixmap.reset(area);
  const Rows<std::uint8_t> bytes{reinterpret_cast<std::uint8_t*>(pixmap.rows().data),
                                 4 * pixmap.rows().stride};
  paint(sdk::surface_input(*frame_, index), {&area, 1}, bytes, {area.left, area.top}, false);
  const EdgeMode edges = figure.paint_kind == SMALTI_PAINT_LAYER ? EdgeMode::transparent : EdgeMode::mirrored;
  filters_.borrow(kernels_, host_)->apply(*frame_, sdk::surface_filters(*frame_, figure), edges, pixmap);
  surfaces_[index] = pixmap.rows();
  offscreen.state = Offscreen::State::painted;
}

}  // namespace smalti::cpu

SMALTI_PLUGIN(smalti::sdk::backend<smalti::cpu::Backend>())
