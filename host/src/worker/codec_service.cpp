#include "worker/codec_service.hpp"

namespace smalti::detail {

protocol::Payload CodecService::serve(std::uint32_t kind, protocol::PayloadView request) {
  switch (kind) {
    case protocol::open_image: return open(protocol::take<protocol::OpenRequest>(request));
    case protocol::read_frame: return read_frame(protocol::take<protocol::PixelLayout>(request));
    case protocol::close_image: close(); break;
    case protocol::rasterize: rasterize(protocol::take<protocol::RasterizeRequest>(request)); break;
    case protocol::convert_colors: convert_colors(protocol::take<protocol::ConvertRequest>(request)); break;
    default: throw Channel::Violation();
  }
  return {};
}

protocol::Payload CodecService::open(const protocol::OpenRequest& request) {
  decoder_ = table_of<smalti_image_decoder>(entry_, SMALTI_INTERFACE_IMAGE_DECODER);
  require_of_plugin(decoder_.open && decoder_.close, "the decoder's table is incomplete");
  const smalti_bytes file{link_.input().data(), link_.input().size()};
  if (request.sniff != 0 && (!decoder_.recognizes || decoder_.recognizes(file) == 0)) return {};

  smalti_image_info info{.struct_size = sizeof info};
  void* reader = nullptr;
  throw_on_failure(
      [&](smalti_error* error) { return decoder_.open(&link_.host(), file, &reader, &info, error); });
  reader_ = {reader, decoder_.close};
  require_of_plugin(info.scalable != 0 ? decoder_.rasterize != nullptr : decoder_.read_frame != nullptr,
                    "the decoder gave no way to read the pixels");

  const protocol::Opened opened{.exif_size = info.exif.size,
                                .icc_size = info.color_space.icc.size,
                                .width = info.width,
                                .height = info.height,
                                .format = info.format,
                                .premultiplied = info.premultiplied,
                                .scalable = info.scalable,
                                .frame_count = info.frame_count,
                                .play_count = info.play_count,
                                .orientation = info.orientation,
                                .colors = protocol::Colorimetry::of(info.color_space),
                                .natural_width = info.natural_width,
                                .natural_height = info.natural_height,
                                .natural_ratio = info.natural_ratio,
                                .has_viewport = decoder_.rasterize_viewport ? info.has_viewport : 0};
  protocol::Payload reply = protocol::with_text(opened, "");
  for (const smalti_bytes& block : {info.exif, info.color_space.icc}) {
    require_of_plugin(block.data || block.size == 0, "the decoder gave metadata at a null address");
    reply.insert(reply.end(), block.data, block.data + block.size);
  }
  return reply;
}

protocol::Payload CodecService::read_frame(const protocol::PixelLayout& layout) {
  const smalti_pixels into = pixels(layout);
  std::uint32_t delay_ms = 0;
  throw_on_failure(
      [&](smalti_error* error) { return decoder_.read_frame(reader_.get(), &into, &delay_ms, error); });
  return protocol::with_text(delay_ms, "");
}

void CodecService::rasterize(const protocol::RasterizeRequest& request) {
  const smalti_pixels into = pixels(request.pixels);
  throw_on_failure([&](smalti_error* error) {
    if (request.viewport_width == 0) return decoder_.rasterize(reader_.get(), &request.source, &into, error);
    return decoder_.rasterize_viewport(reader_.get(), request.viewport_width, request.viewport_height,
                                       &request.source, &into, error);
  });
}

void CodecService::convert_colors(const protocol::ConvertRequest& request) {
  const auto converter = table_of<smalti_color_converter>(entry_, SMALTI_INTERFACE_COLOR_CONVERTER);
  require_of_plugin(converter.to_srgb != nullptr, "the colour converter's table is incomplete");
  const smalti_color_space from = request.colors.with(link_.input());
  const smalti_pixels image = pixels(request.pixels);
  throw_on_failure(
      [&](smalti_error* error) { return converter.to_srgb(&link_.host(), &from, &image, error); });
}

smalti_pixels CodecService::pixels(const protocol::PixelLayout& layout) const {
  return {link_.output().data(), static_cast<std::size_t>(layout.stride), layout.width, layout.height,
          layout.format};
}

}  // namespace smalti::detail
