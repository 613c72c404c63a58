#include "backend.hpp"

#include <smalti/sdk/backend.hpp>
#include <smalti/sdk/host.hpp>

#include <cstdlib>
#include <cstring>

namespace smalti::cpu {
namespace {

/// The fastest that the machine has, or the one that SMALTI_CPU_TARGET names.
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

/// Half is for masks and ramps, and half for the surfaces that are kept to be used again.
std::uint64_t half_the_budget(const smalti_host& host) {
  return host.limit(host.self, "backend-cache", 128 << 20) / 2;
}

void move_pixels(Rows<std::uint8_t> pixels, const smalti_move& move) {
  const Rect& to = move.destination;
  if (sdk::is_empty(to)) return;
  for (int i = 0; i < sdk::height(to); ++i) {
    const int y = move.offset.y > 0 ? to.bottom - 1 - i : to.top + i;
    std::memmove(pixels[y] + 4 * to.left, pixels[y - move.offset.y] + 4 * (to.left - move.offset.x),
                 4 * static_cast<std::size_t>(sdk::width(to)));
  }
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
  finish_frame();  // In case the last one failed.
  frame_ = &frame;
  has_backdrops_ = false;
  std::uint32_t surfaces_end = 0;
  for (std::uint32_t i = 0; i < frame.item_count; ++i) {
    if (needs_surface(frame, frame.items[i].figure)) surfaces_end = i + 1;
    has_backdrops_ = has_backdrops_ || frame.items[i].figure.paint_kind == SMALTI_PAINT_BACKDROP;
  }
  surface_loans_.resize(surfaces_end);
  surfaces_.resize(surfaces_end);

  const Rows<std::uint8_t> pixels{target.pixels, target.stride};
  move_pixels(pixels, frame.move);
  paint({0, frame.item_count, to_pixel(frame.background)}, {frame.damage, frame.damage_count}, pixels, {},
        target.order == SMALTI_ORDER_BGRA);
  finish_frame();
}

void Backend::finish_frame() {
  surface_loans_.clear();
  surfaces_.clear();
  item_pixels_ = 0;
  for (const auto& painter : painters_.all()) {
    painter->finish_frame();
    item_pixels_ += painter->take_painted_pixels();
  }
  std::uint64_t kept = 0;
  for (const auto& sheet : sheets_.all()) kept += sheet->bytes();
  for (const auto& filter : filters_.all()) kept += filter->bytes();
  if (kept <= half_the_budget(host_)) return;
  sheets_.clear();
  filters_.clear();
}

/// `to` starts at the pixel `corner`.
void Backend::paint(const Run& run, std::span<const Rect> areas, Rows<std::uint8_t> to,
                    smalti_pixel_point corner, bool swap_red_and_blue) {
  const auto bins = bins_.borrow();
  bins->fill(*frame_, run.first, run.end, areas);

  const std::span<const std::uint32_t> surfaces = bins->surfaces();
  if (has_backdrops_) {
    // A backdrop can need the surfaces before it.
    for (const std::uint32_t index : surfaces) make_surface(index);
  } else {
    sdk::parallel_for(host_, static_cast<std::uint32_t>(surfaces.size()),
                      [&](std::uint32_t i, std::uint32_t) { make_surface(surfaces[i]); });
  }

  sdk::parallel_for(host_, static_cast<std::uint32_t>(bins->jobs().size()),
                    [&](std::uint32_t i, std::uint32_t) {
                      const TileBins::Job& job = bins->jobs()[i];
                      const auto painter = painters_.borrow(kernels_, caches_);
                      const Rows<const Pixel> tile =
                          painter->paint({*frame_, surfaces_, bins->items(job), job.area, run.background});
                      kernels_.store(to.from(4 * (job.area.left - corner.x), job.area.top - corner.y),
                                     job.area, tile, swap_red_and_blue);
                    });
}

Backend::Run Backend::run_beneath(std::uint32_t backdrop_index) const {
  const Run target{0, backdrop_index, to_pixel(frame_->background)};
  Run own = target, outer = target;
  for (std::uint32_t i = 0; i < backdrop_index;) {
    const std::uint32_t end = sdk::item_end(*frame_, i);
    const bool holds_backdrop = end > backdrop_index;
    if (holds_backdrop && frame_->layers[frame_->items[i].figure.paint].kind != SMALTI_LAYER_CLIP) {
      outer = std::exchange(own, {i + 1, backdrop_index, 0});
    }
    i = holds_backdrop ? i + 1 : end;
  }
  return frame_->backdrops[frame_->items[backdrop_index].figure.paint].surfaces_out == 0 ? own : outer;
}

void Backend::make_surface(std::uint32_t index) {
  if (surfaces_[index] != nullptr) return;
  const smalti_figure& figure = frame_->items[index].figure;
  const bool is_layer = figure.paint_kind == SMALTI_PAINT_LAYER;
  const Rect area = is_layer ? frame_->layers[figure.paint].area : frame_->backdrops[figure.paint].area;
  const smalti_range filters =
      is_layer ? frame_->layers[figure.paint].filters : frame_->backdrops[figure.paint].filters;

  Sheet<Pixel>& sheet = *(surface_loans_[index] = sheets_.borrow());
  sheet.cover(area);
  const Rows<std::uint8_t> bytes{reinterpret_cast<std::uint8_t*>(sheet.rows().data), 4 * sheet.rows().stride};
  paint(is_layer ? Run{index + 1, sdk::item_end(*frame_, index)} : run_beneath(index), {&area, 1}, bytes,
        {area.left, area.top}, false);
  filters_.borrow(kernels_, host_)
      ->apply(*frame_, filters, is_layer ? Edges::transparent : Edges::mirrored, sheet);
  surfaces_[index] = &sheet;
}

}  // namespace smalti::cpu

SMALTI_PLUGIN(smalti::sdk::backend<smalti::cpu::Backend>())
