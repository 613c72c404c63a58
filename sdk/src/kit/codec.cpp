#include "codec.hpp"

#include <algorithm>
#include <memory>

#include "contract/manifest.hpp"
#include "memory.hpp"
#include "worker_decoder.hpp"

namespace smalti::kit {
namespace {

void check_info(const smalti_image_info& info, const smalti_image_decoder& table) {
  const auto dangles = [](smalti_bytes bytes) { return bytes.size > 0 && !bytes.data; };
  require(info.format < format_count, "open gave an unknown pixel format");
  require(info.orientation <= 8, "open gave an unknown orientation");
  require(!dangles(info.exif) && !dangles(info.color_space.icc), "open gave metadata at a null address");
  require(info.scalable ? table.rasterize != nullptr : table.read_frame != nullptr,
          "the table has no function to read this kind of picture");
}

bool is_opaque(const Picture& picture) {
  for (uint32_t y = 0; y < picture.height(); ++y)
    for (uint32_t x = 0; x < picture.width(); ++x)
      if (picture.at(x, y)[3] != 255) return false;
  return true;
}

}  // namespace

Decoder::Decoder(Subject& subject)
    : table_(subject.isolate ? worker_decoder(subject)
                             : subject.table<smalti_image_decoder>(SMALTI_INTERFACE_IMAGE_DECODER)),
      manifest_(subject.manifest()) {}

bool Decoder::claims(ByteView file) const {
  if (!manifest_.signatures.empty()) return sdk::matches_signature(manifest_, file);
  return table_.recognizes(GuardedBytes(file).view()) != 0;
}

Decoded Decoder::decode(const TestHost& host, ByteView file, Options options) const {
  const GuardedBytes fenced(file);
  auto sized = host.sized(smalti_image_info{});
  const smalti_image_info& info = sized.known;
  void* opened = nullptr;
  const std::size_t heap = heap_in_use();
  Decoded result{ask([&](smalti_error* error) {
    return table_.open(host.table(), fenced.view(), &opened, &sized.known, error);
  })};
  if (!result.answer) return result;
  result.held_by_open = std::max(heap_in_use(), heap) - heap;
  const std::shared_ptr<void> reader(opened, table_.close);
  check_info(info, table_);
  result.info = info;

  const uint64_t pixel_count = uint64_t{info.width} * info.height;
  if (pixel_count == 0 || pixel_count > options.max_pixels) return result;
  constexpr uint32_t max_frames = 4;
  while (result.frames.size() < std::clamp(info.frame_count, 1U, max_frames)) {
    Picture frame(info.width, info.height,
                  info.scalable ? smalti_pixel_format{SMALTI_PIXEL_RGBA8} : info.format, options.filling);
    const smalti_pixels into = frame.view();
    const smalti_rect whole{0, 0, static_cast<float>(info.width), static_cast<float>(info.height)};
    uint32_t delay_ms = 0;
    result.answer = ask([&](smalti_error* error) {
      return info.scalable ? table_.rasterize(opened, &whole, &into, error)
                           : table_.read_frame(opened, &into, &delay_ms, error);
    });
    frame.require_padding_untouched();
    if (!result.answer) break;
    result.frames.push_back(std::move(frame));
  }
  return result;
}

Decoded Decoder::must_decode(const TestHost& host, ByteView file, uint8_t filling) const {
  require(claims(file), "neither a signature nor recognizes claims the file");
  Decoded result = decode(host, file, {.filling = filling});
  result.answer.must_succeed("decoding");
  require(!result.frames.empty(), "open gave a size of ", result.info.width, "x", result.info.height);
  return result;
}

std::vector<Encoder> Encoder::all_of(Subject& subject) {
  std::vector<Encoder> all;
  if (!subject.offers(SMALTI_INTERFACE_IMAGE_ENCODER)) return all;
  const auto& table = subject.table<smalti_image_encoder>(SMALTI_INTERFACE_IMAGE_ENCODER);
  for (const std::string& extension : subject.manifest().extensions) {
    const uint32_t taken = table.formats(extension.c_str());
    require(taken % SMALTI_PIXEL_BIT(format_count) != 0, "it takes no pixel format for .", extension);
    for (smalti_pixel_format format = 0; format < format_count; ++format)
      if ((taken & SMALTI_PIXEL_BIT(format)) != 0) all.push_back({&table, extension, format});
  }
  return all;
}

Answer Encoder::encode(const TestHost& host, const Picture& picture, FileSink& sink, uint32_t quality) const {
  const GuardedBytes read_only(picture.memory());
  const smalti_pixels pixels{const_cast<uint8_t*>(read_only.view().data),
                             picture.memory().size() / picture.height(), picture.width(), picture.height(),
                             picture.format()};
  const auto request = host.sized(smalti_encode_request{.quality = quality,
                                                        .extension = extension.c_str(),
                                                        .pixels = pixels,
                                                        .opaque = is_opaque(picture),
                                                        .write = FileSink::append,
                                                        .sink = &sink});
  return ask([&](smalti_error* error) { return table->encode(host.table(), &request.known, error); });
}

Bytes Encoder::must_encode(const TestHost& host, const Picture& picture, uint32_t quality) const {
  FileSink sink;
  encode(host, picture, sink, quality).must_succeed("encode");
  require(!sink.file.empty(), "encode reported success, and wrote nothing");
  return {sink.file.begin(), sink.file.end()};
}

Picture blocks(uint32_t width, uint32_t height, smalti_pixel_format format) {
  constexpr Rgba colors[] = {{255, 0, 0, 255},     {0, 255, 0, 255}, {0, 0, 255, 255},  {0, 0, 0, 255},
                             {255, 255, 255, 255}, {0, 0, 0, 0},     {255, 255, 0, 255}};
  return Picture::of(width, height, format, [&](uint32_t x, uint32_t y) {
    return colors[(x / block_side + y / block_side * 3) % std::size(colors)];
  });
}

}  // namespace smalti::kit
