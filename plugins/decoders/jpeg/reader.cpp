#include "common/writer.hpp"
#include "jpeg/session.hpp"

#include <smalti/sdk/host.hpp>

#include <cstdlib>

namespace smalti::codecs {
namespace {

class JpegReader {
 public:
  JpegReader(const smalti_host& host, Bytes file) : host_(host) {
    session_.errors.emit_message = [](j_common_ptr common, int level) {
      if (level < 0) static_cast<JpegReader*>(Session::of(common).owner)->on_warning(common);
    };
    progress_.progress_monitor = [](j_common_ptr common) {
      const auto& self = *static_cast<JpegReader*>(Session::of(common).owner);
      if (sdk::deadline_state(self.host_) == SMALTI_DEADLINE_EXPIRED)
        Session::of(common).trap.fail(SMALTI_ERROR_LIMIT_EXCEEDED, "it was interrupted");
      // Each scan visits the whole image but can be encoded in a few bytes, so their number is capped.
      if (Session::of(common).state.input_scan_number > 500)
        Session::of(common).trap.fail(SMALTI_ERROR_CORRUPT_DATA, "it has more than 500 scans");
    };
    session_.trap.run([&] {
      jpeg_create_decompress(&jpeg_);
      jpeg_.progress = &progress_;
      jpeg_mem_src(&jpeg_, file.data(), file.size());
      jpeg_save_markers(&jpeg_, exif_marker, 0xffff);
      jpeg_save_markers(&jpeg_, icc_marker, 0xffff);
      jpeg_read_header(&jpeg_, TRUE);
      JOCTET* profile = nullptr;
      if (jpeg_read_icc_profile(&jpeg_, &profile, &profile_size_)) profile_.reset(profile);
    });
  }

  void describe(smalti_image_info& info) const {
    if (jpeg_.out_color_space == JCS_UNKNOWN)
      sdk::throw_unsupported("it has " + std::to_string(jpeg_.num_components) + " channels");
    info.width = jpeg_.image_width;
    info.height = jpeg_.image_height;
    info.format = sdk::integer_format(jpeg_.num_components, false);
    info.color_space.cmyk = jpeg_.out_color_space == JCS_CMYK;
    info.color_space.icc = {profile_.get(), profile_size_};
    for (jpeg_saved_marker_ptr marker = jpeg_.marker_list; marker && !info.exif.data; marker = marker->next)
      if (marker->marker == exif_marker && as_text({marker->data, marker->data_length}).starts_with("Exif"))
        info.exif = {marker->data, marker->data_length};
  }

  void read_frame(const smalti_pixels& into) {
    std::vector<JSAMPROW> rows(into.height);
    for (uint32_t y = 0; y < into.height; ++y) rows[y] = sdk::row(into, y);
    session_.trap.run([&] {
      jpeg_start_decompress(&jpeg_);
      if (ended_ && !has_every_scan()) session_.trap.fail(SMALTI_ERROR_CORRUPT_DATA, "the file is cut short");
      while (jpeg_.output_scanline < into.height)
        jpeg_read_scanlines(&jpeg_, &rows[jpeg_.output_scanline], into.height - jpeg_.output_scanline);
    });
    // Photoshop stores CMYK inverted, and other programs follow it.
    if (jpeg_.out_color_space == JCS_CMYK)
      for (JSAMPROW row : rows)
        for (uint8_t& ink : std::span(row, sdk::row_bytes(into))) ink = static_cast<uint8_t>(~ink);
  }

 private:
  using Session = JpegSession<jpeg_decompress_struct>;
  static constexpr int exif_marker = JPEG_APP0 + 1, icc_marker = JPEG_APP0 + 2;

  /// Whether the scans so far gave every component, and if it is progressive, every bit of every coefficient.
  bool has_every_scan() const {
    for (int c = 0; c < jpeg_.num_components; ++c) {
      if (!jpeg_.comp_info[c].quant_table) return false;
      if (jpeg_.progressive_mode && std::ranges::count(jpeg_.coef_bits[c], 0) != DCTSIZE2) return false;
    }
    return true;
  }

  /// libjpeg only warns about a truncated file, and fills the rest with grey. A file that ends after a whole
  /// scan causes no second warning. Arithmetic coding never causes one, so there the end marker is required.
  void on_warning(j_common_ptr common) {
    const bool ends_here = common->err->msg_code == JWRN_JPEG_EOF;
    if (ended_ || (ends_here && (jpeg_.arith_code || jpeg_.input_scan_number == 0)))
      session_.trap.fail(SMALTI_ERROR_CORRUPT_DATA, "the file is cut short");
    ended_ = ends_here;
    if (ends_here || common->err->num_warnings++ > 0) return;
    char message[JMSG_LENGTH_MAX];
    common->err->format_message(common, message);
    host_.log(host_.self, SMALTI_LOG_WARNING, message);
  }

  const smalti_host& host_;
  Session session_{this};
  jpeg_decompress_struct& jpeg_ = session_.state;
  jpeg_progress_mgr progress_{};
  std::unique_ptr<JOCTET, void (*)(void*)> profile_{nullptr, std::free};
  unsigned profile_size_ = 0;
  bool ended_ = false;
};

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::JpegReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
