#include "common/writer.hpp"

#include "jpeg/session.hpp"

#include <smalti/sdk/host.hpp>

namespace smalti::codecs {
namespace {

class JpegOutput {
 public:
  explicit JpegOutput(const smalti_encode_request& request) : request_(request) {
    destination_.init_destination = [](j_compress_ptr jpeg) { of(jpeg).send(0); };
    destination_.empty_output_buffer = [](j_compress_ptr jpeg) -> boolean {
      of(jpeg).send(block_size);
      return TRUE;
    };
    destination_.term_destination = [](j_compress_ptr jpeg) {
      of(jpeg).send(block_size - jpeg->dest->free_in_buffer);
    };
  }

  void compress(const smalti_host& host, int quality) {
    const smalti_pixels& pixels = request_.pixels;
    jpeg_compress_struct& jpeg = session_.state;
    session_.trap.run([&] {
      jpeg_create_compress(&jpeg);
      jpeg.dest = &destination_;
      jpeg.image_width = pixels.width;
      jpeg.image_height = pixels.height;
      jpeg.input_components = static_cast<int>(sdk::channel_count(pixels.format));
      jpeg.in_color_space = sdk::has_color(pixels.format) ? JCS_RGB : JCS_GRAYSCALE;
      jpeg_set_defaults(&jpeg);
      jpeg_set_quality(&jpeg, quality, TRUE);
      jpeg.optimize_coding = TRUE;
      // At high quality, chroma subsampling would be the largest remaining error, and it smears coloured
      // text.
      if (quality >= 90) jpeg.comp_info[0].h_samp_factor = jpeg.comp_info[0].v_samp_factor = 1;
      jpeg_start_compress(&jpeg, TRUE);
      for (uint32_t y = 0; y < pixels.height; ++y) {
        sdk::poll_deadline(host);
        JSAMPROW row = sdk::row(pixels, y);
        jpeg_write_scanlines(&jpeg, &row, 1);
      }
      jpeg_finish_compress(&jpeg);
    });
  }

 private:
  using Session = JpegSession<jpeg_compress_struct>;
  static constexpr size_t block_size = 16384;

  static JpegOutput& of(j_compress_ptr jpeg) { return *static_cast<JpegOutput*>(Session::of(jpeg).owner); }

  void send(size_t count) {
    if (const smalti_status status = request_.write(request_.sink, {block_, count}); status != SMALTI_OK)
      session_.trap.fail(status, "the encoded file could not be stored");
    destination_.next_output_byte = block_;
    destination_.free_in_buffer = block_size;
  }

  const smalti_encode_request& request_;
  Session session_{this};
  jpeg_destination_mgr destination_{};
  uint8_t block_[block_size];
};

}  // namespace

uint32_t Writer::formats(std::string_view) noexcept {
  return sdk::format_set(SMALTI_PIXEL_R8, SMALTI_PIXEL_RGB8);
}

void Writer::encode(const smalti_host& host, const smalti_encode_request& request) {
  sdk::require_sides_within(request.pixels, JPEG_MAX_DIMENSION);
  JpegOutput(request).compress(host, request.quality > 0 ? static_cast<int>(request.quality) : 90);
}

}  // namespace smalti::codecs
