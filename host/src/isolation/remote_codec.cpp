#include "isolation/remote_codec.hpp"

#include <algorithm>

namespace smalti::detail {
namespace {

protocol::PixelLayout wire_layout(const smalti_pixels& pixels) {
  return {pixels.stride, pixels.width, pixels.height, pixels.format, 0};
}

/// This copy is most of what isolation costs, so it is parallel. That also polls the deadline.
void copy_pixels(const smalti_host& host, std::uint8_t* to, const std::uint8_t* from, std::size_t size) {
  constexpr std::size_t block_size = 512 << 10;
  const auto blocks = static_cast<std::uint32_t>((size + block_size - 1) / block_size);
  sdk::parallel_for(host, blocks, [=](std::uint32_t block, std::uint32_t /*worker*/) {
    const std::size_t start = block * block_size;
    std::memcpy(to + start, from + start, std::min(block_size, size - start));
  });
}

}  // namespace

RemoteReader::~RemoteReader() {
  if (!worker_) return;
  // A worker that fails here is not reused, which is all that there is to do.
  smalti_error ignored;
  sdk::guard(&ignored, [&] {
    worker_->call(host_, {.kind = protocol::close_image, .budget = image_budget(host_, file_.size(), 0)});
  });
}

protocol::Payload RemoteReader::open_in(WorkerProcess& worker, const smalti_host& host, bool sniff) {
  constexpr std::size_t max_metadata_size = 32 << 20;
  const protocol::OpenRequest request{sniff};
  protocol::Payload reply = worker.call(host, {.kind = protocol::open_image,
                                               .request = protocol::bytes_of(request),
                                               .input = file_,
                                               .budget = image_budget(host, file_.size(), 0),
                                               .max_reply_size = max_metadata_size + file_.size()});
  worker.input_id = id_;
  return reply;
}

bool RemoteReader::open(bool sniff, smalti_image_info& info) {
  ProcessPool::Lease worker = pool_.acquire(host_);
  header_ = open_in(*worker, host_, sniff);
  if (sniff && header_.empty()) return false;

  protocol::PayloadView rest = header_;
  if (rest.size() < sizeof(protocol::Opened)) worker->reject_reply();
  const auto opened = protocol::take<protocol::Opened>(rest);
  if (opened.exif_size > rest.size() || opened.icc_size != rest.size() - opened.exif_size)
    worker->reject_reply();
  info = {.struct_size = info.struct_size,
          .width = opened.width,
          .height = opened.height,
          .format = opened.format,
          .premultiplied = opened.premultiplied,
          .scalable = opened.scalable,
          .frame_count = opened.frame_count,
          .play_count = opened.play_count,
          .orientation = opened.orientation,
          .exif = {rest.data(), static_cast<std::size_t>(opened.exif_size)},
          .color_space = opened.colors.with(rest.subspan(opened.exif_size)),
          .has_viewport = opened.has_viewport,
          .natural_width = opened.natural_width,
          .natural_height = opened.natural_height,
          .natural_ratio = opened.natural_ratio};
  if (opened.scalable == 0) worker_ = std::move(worker);
  return true;
}

protocol::Payload RemoteReader::paint(WorkerProcess& worker, std::uint32_t kind,
                                      protocol::PayloadView request, const smalti_pixels& into) {
  const std::span<std::uint8_t> shared = worker.output(into.stride * into.height);
  if (sends_old_pixels) copy_pixels(host_, shared.data(), into.data, shared.size());
  protocol::Payload reply = worker.call(
      host_, {.kind = kind,
              .request = request,
              .budget = image_budget(host_, file_.size(), std::uint64_t{into.width} * into.height)});
  copy_pixels(host_, into.data, shared.data(), shared.size());
  return reply;
}

std::uint32_t RemoteReader::read_frame(const smalti_pixels& into) {
  const protocol::Payload reply =
      paint(*worker_, protocol::read_frame, protocol::bytes_of(wire_layout(into)), into);
  protocol::PayloadView rest = reply;
  if (rest.size() != sizeof(std::uint32_t)) worker_->reject_reply();
  return protocol::take<std::uint32_t>(rest);
}

void RemoteReader::rasterize(float viewport_width, float viewport_height, const smalti_rect& source,
                             const smalti_pixels& into) {
  const ProcessPool::Lease worker = pool_.acquire(host_, id_);
  if (worker->input_id != id_) {
    // The file's warnings were logged when it was first opened.
    smalti_host quiet = host_;
    quiet.log = [](void*, smalti_log_level, const char*) {};
    open_in(*worker, quiet, false);
  }
  // After a failure a decoder may only be closed.
  worker->input_id = 0;
  const protocol::RasterizeRequest request{wire_layout(into), source, viewport_width, viewport_height};
  paint(*worker, protocol::rasterize, protocol::bytes_of(request), into);
  worker->input_id = id_;
}

void convert_colors_remotely(ProcessPool& pool, const smalti_host& host, const smalti_color_space& from,
                             const smalti_pixels& pixels) {
  const ProcessPool::Lease worker = pool.acquire(host);
  const std::span<std::uint8_t> shared = worker->output(pixels.stride * pixels.height);
  copy_pixels(host, shared.data(), pixels.data, shared.size());
  const protocol::ConvertRequest request{wire_layout(pixels), protocol::Colorimetry::of(from)};
  worker->call(host,
               {.kind = protocol::convert_colors,
                .request = protocol::bytes_of(request),
                .input = protocol::PayloadView(from.icc.data, from.icc.size),
                .budget = image_budget(host, from.icc.size, std::uint64_t{pixels.width} * pixels.height)});
  copy_pixels(host, pixels.data, shared.data(), shared.size());
}

}  // namespace smalti::detail
