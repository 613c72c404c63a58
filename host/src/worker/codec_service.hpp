#pragma once

#include "isolation/codec_protocol.hpp"
#include "worker/host_link.hpp"
#include "worker/hosted_plugin.hpp"

#include <smalti/sdk/color_converter.h>

namespace smalti::detail {

/// Serves the requests of codec_protocol.hpp with one plugin. Failures are thrown as an sdk::Failure.
class CodecService {
 public:
  CodecService(HostLink& link, PluginEntry entry) : link_(link), entry_(entry) {}

  /// Returns the reply.
  protocol::Payload serve(std::uint32_t kind, protocol::PayloadView request);
  void close() { reader_.reset(); }

 private:
  protocol::Payload open(const protocol::OpenRequest& request);
  protocol::Payload read_frame(const protocol::PixelLayout& layout);
  void rasterize(const protocol::RasterizeRequest& request);
  void convert_colors(const protocol::ConvertRequest& request);
  smalti_pixels pixels(const protocol::PixelLayout& layout) const;

  HostLink& link_;
  PluginEntry entry_;
  smalti_image_decoder decoder_{};
  std::shared_ptr<void> reader_;
};

}  // namespace smalti::detail
