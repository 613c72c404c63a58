// Proxies for a decoder and a colour converter that run in a worker process. Their functions have the
// contracts of those in image_decoder.h and color_converter.h, but fail by throwing an sdk::Failure.
#pragma once

#include "isolation/codec_protocol.hpp"
#include "isolation/process_pool.hpp"

namespace smalti::detail {

/// One open file. A raster image keeps its worker until it is closed. A vector image may live for long, so it
/// borrows one for each call, and is opened again if that worker no longer has it. [not-thread-safe]
class RemoteReader {
 public:
  /// All three must outlive the reader.
  RemoteReader(ProcessPool& pool, const smalti_host& host, protocol::PayloadView file)
      : pool_(pool), host_(host), file_(file) {}
  RemoteReader(const RemoteReader&) = delete;
  RemoteReader& operator=(const RemoteReader&) = delete;
  ~RemoteReader();

  /// With `sniff`, returns false if the decoder does not recognise the file. The pointers in `info` are
  /// valid, and its numbers are the worker's word.
  bool open(bool sniff, smalti_image_info& info);
  std::uint32_t read_frame(const smalti_pixels& into);
  /// A viewport of 0 by 0 selects the decoder's `rasterize`, and any other its `rasterize_viewport`.
  void rasterize(float viewport_width, float viewport_height, const smalti_rect& source,
                 const smalti_pixels& into);

  /// From now on, reads this copy of the file.
  void move_file(protocol::PayloadView copy) { file_ = copy; }

  /// Shows the decoder what the pixels held before, so that a check can tell which bytes it wrote.
  bool sends_old_pixels = false;

 private:
  protocol::Payload open_in(WorkerProcess& worker, const smalti_host& host, bool sniff);
  protocol::Payload paint(WorkerProcess& worker, std::uint32_t kind, protocol::PayloadView request,
                          const smalti_pixels& into);

  ProcessPool& pool_;
  const smalti_host& host_;
  protocol::PayloadView file_;
  const std::uint64_t id_ = pool_.new_input_id();
  ProcessPool::Lease worker_;
  /// Holds the metadata that the info points to.
  protocol::Payload header_;
};

void convert_colors_remotely(ProcessPool& pool, const smalti_host& host, const smalti_color_space& from,
                             const smalti_pixels& pixels);

}  // namespace smalti::detail
