// The PNG codec, but its decoder swaps the bytes of each 16-bit sample.
#include <smalti/sdk/image_codec.hpp>

#include "fault.hpp"

namespace {

using namespace smalti;

const auto& png_decoder =
    faulty::working_table<smalti_image_decoder>(PNG_PLUGIN, SMALTI_INTERFACE_IMAGE_DECODER);
const auto& png_encoder =
    faulty::working_table<smalti_image_encoder>(PNG_PLUGIN, SMALTI_INTERFACE_IMAGE_ENCODER);

smalti_status read_swapped(void* reader, const smalti_pixels* into, uint32_t* delay_ms, smalti_error* error) {
  const smalti_status status = png_decoder.read_frame(reader, into, delay_ms, error);
  for (uint32_t y = 0; y < into->height && sdk::sample_bytes(into->format) == 2; ++y)
    for (size_t i = 0; i < sdk::row_bytes(*into); i += 2)
      std::swap(sdk::row(*into, y)[i], sdk::row(*into, y)[i + 1]);
  return status;
}

const smalti_image_decoder decoder{.struct_size = sizeof decoder,
                                   .open = png_decoder.open,
                                   .close = png_decoder.close,
                                   .read_frame = read_swapped};

}  // namespace

SMALTI_PLUGIN({SMALTI_INTERFACE_IMAGE_DECODER, &decoder}, {SMALTI_INTERFACE_IMAGE_ENCODER, &png_encoder})
