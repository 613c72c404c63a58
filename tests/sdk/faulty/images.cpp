#include <smalti/sdk/color_converter.h>
#include <smalti/sdk/image_codec.hpp>

#include <vector>

#include "fault.hpp"

namespace faulty {
namespace {

using namespace smalti;

const auto& working_decoder =
    working_table<smalti_image_decoder>(WORKING_CODEC, SMALTI_INTERFACE_IMAGE_DECODER);
const auto& working_encoder =
    working_table<smalti_image_encoder>(WORKING_CODEC, SMALTI_INTERFACE_IMAGE_ENCODER);
const auto& working_converter =
    working_table<smalti_color_converter>(WORKING_CONVERTER, SMALTI_INTERFACE_COLOR_CONVERTER);

smalti_status open_image(const smalti_host* host, smalti_bytes file, void** reader, smalti_image_info* info,
                         smalti_error* error) {
  static std::vector<uint8_t> hoard[2];
  static int opened = 0;
  if (const smalti_status status = begin(host, error)) return status;
  if (has("reads-past-the-end") && file.data[file.size] == 1) std::abort();
  const smalti_status status = working_decoder.open(host, file, reader, info, error);
  if (status != SMALTI_OK) return has("blames-itself") ? SMALTI_ERROR_INTERNAL : status;
  if (has("allocates-in-open")) hoard[opened++ % 2].resize(size_t{info->width} * info->height);
  return SMALTI_OK;
}

smalti_status read_image(void* reader, const smalti_pixels* into, uint32_t* delay_ms, smalti_error* error) {
  smalti_pixels pixels = *into;
  if (has("skips-last-row")) --pixels.height;
  if (has("ignores-stride")) pixels.stride = sdk::row_bytes(pixels);
  const smalti_status status = working_decoder.read_frame(reader, &pixels, delay_ms, error);
  return has("hides-failure") ? SMALTI_OK : status;
}

uint32_t image_formats(const char* extension) {
  return has("takes-nothing") ? 0 : working_encoder.formats(extension);
}

smalti_status encode_image(const smalti_host* host, const smalti_encode_request* given, smalti_error* error) {
  static int calls = 0;
  if (const smalti_status status = begin(host, error)) return status;
  smalti_encode_request request = *given;
  smalti_pixels& pixels = request.pixels;
  if (has("writes-its-input")) pixels.data[0] = 1;
  std::vector<uint8_t> copy(pixels.data, pixels.data + pixels.stride * pixels.height);
  pixels.data = copy.data();
  const int flipped_bits = has("inverts") ? 255 : has("rounds") ? 1 : has("drifts") ? ++calls : 0;
  for (uint8_t& byte : copy) byte = static_cast<uint8_t>(byte ^ flipped_bits);
  if (has("has-16-bit-sides")) pixels.width &= 0xffff;
  const smalti_status status = working_encoder.encode(host, &request, error);
  return has("hides-failure") ? SMALTI_OK : status;
}

smalti_status convert_colors(const smalti_host* host, const smalti_color_space* from,
                             const smalti_pixels* pixels, smalti_error* error) {
  if (const smalti_status status = begin(host, error)) return status;
  if (has("does-nothing")) return SMALTI_OK;
  const smalti_status status = working_converter.to_srgb(host, from, pixels, error);
  if (has("spoils-on-failure") && status != SMALTI_OK) pixels->data[0] = 0;
  return status;
}

}  // namespace

sdk::Interface decoder() {
  static const smalti_image_decoder table{.struct_size = has("has-short-table") ? 8U : uint32_t{sizeof table},
                                          .open = open_image,
                                          .close = has("lacks-a-function") ? nullptr : working_decoder.close,
                                          .read_frame = read_image};
  return {SMALTI_INTERFACE_IMAGE_DECODER, &table};
}

sdk::Interface encoder() {
  static constexpr smalti_image_encoder table{sizeof table, image_formats, encode_image};
  return {SMALTI_INTERFACE_IMAGE_ENCODER, &table};
}

sdk::Interface converter() {
  static constexpr smalti_color_converter table{sizeof table, convert_colors};
  return {SMALTI_INTERFACE_COLOR_CONVERTER, &table};
}

}  // namespace faulty
