#include "common/jump_trap.hpp"
#include "common/writer.hpp"
#include "png/cicp.hpp"

#include <png.h>
#include <smalti/sdk/host.hpp>

#include <bit>
#include <optional>

namespace smalti::codecs {
namespace {

/// The content of a chunk that precedes the pixel data. It is for those that libpng may not know.
std::optional<Bytes> find_header_chunk(Bytes file, std::string_view wanted) {
  constexpr size_t signature_size = 8, framing_size = 12;
  for (size_t at = signature_size; at + framing_size <= file.size();) {
    const size_t size = big_endian(file.subspan(at, 4));
    const std::string_view type = as_text(file.subspan(at + 4, 4));
    if (type == "IDAT" || size > file.size() - at - framing_size) break;
    if (type == wanted) return file.subspan(at + 8, size);
    at += framing_size + size;
  }
  return std::nullopt;
}

class PngReader {
 public:
  PngReader(const smalti_host& host, Bytes file);

  void describe(smalti_image_info& info);
  void read_frame(const smalti_pixels& into);

 private:
  struct Handles {
    png_structp png = nullptr;
    png_infop info = nullptr;
    ~Handles() { png_destroy_read_struct(&png, &info, nullptr); }
  };

  void describe_colors(smalti_color_space& space) const;

  const smalti_host& host_;
  Bytes file_;
  Cursor input_;
  JumpTrap trap_;
  Handles handles_;
};

PngReader::PngReader(const smalti_host& host, Bytes file) : host_(host), file_(file), input_(file) {
  const auto on_error = [](png_structp png, const char* message) {
    const bool memory = std::strstr(message, "of memory") || std::strstr(message, "nsufficient memory");
    static_cast<PngReader*>(png_get_error_ptr(png))
        ->trap_.fail(memory ? SMALTI_ERROR_INSUFFICIENT_MEMORY : SMALTI_ERROR_CORRUPT_DATA, message);
  };
  const auto on_warning = [](png_structp png, const char* message) {
    const smalti_host& to = static_cast<PngReader*>(png_get_error_ptr(png))->host_;
    to.log(to.self, SMALTI_LOG_DEBUG, message);
  };
  const auto on_read = [](png_structp png, png_bytep into, size_t count) {
    if (static_cast<Cursor*>(png_get_io_ptr(png))->read(into, count) < count)
      png_error(png, "the file is cut short");
  };

  trap_.run([&] {
    handles_.png = png_create_read_struct(PNG_LIBPNG_VER_STRING, this, on_error, on_warning);
    handles_.info = png_create_info_struct(handles_.png);
    if (!handles_.info) throw std::bad_alloc();
    png_set_read_fn(handles_.png, &input_, on_read);
    // The host has limits of its own, and its message names them.
    png_set_user_limits(handles_.png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    // Text chunks are unused, and compressed ones can be decompression bombs.
    constexpr png_byte text_chunks[] = "tEXt\0zTXt\0iTXt\0sPLT";
    png_set_keep_unknown_chunks(handles_.png, PNG_HANDLE_CHUNK_NEVER, text_chunks, sizeof text_chunks / 5);
    png_read_info(handles_.png, handles_.info);
  });
}

void PngReader::describe(smalti_image_info& info) {
  const auto [png, header] = std::pair(handles_.png, handles_.info);
  const int type = png_get_color_type(png, header);
  const bool alpha = (type & PNG_COLOR_MASK_ALPHA) != 0 || png_get_valid(png, header, PNG_INFO_tRNS) != 0;
  const uint32_t colors = (type & PNG_COLOR_MASK_COLOR) != 0 ? 3 : 1;
  info.width = png_get_image_width(png, header);
  info.height = png_get_image_height(png, header);
  info.format = sdk::integer_format(colors + alpha, png_get_bit_depth(png, header) == 16);

  png_uint_32 exif_size = 0;
  png_bytep exif = nullptr;
  if (png_get_eXIf_1(png, header, &exif_size, &exif)) info.exif = {exif, exif_size};
  describe_colors(info.color_space);
}

void PngReader::describe_colors(smalti_color_space& space) const {
  const auto [png, header] = std::pair(handles_.png, handles_.info);
  // cICP takes precedence over every other colour chunk.
  if (const auto cicp = find_header_chunk(file_, "cICP")) {
    const std::string obstacle = apply_cicp(*cicp, space);
    if (obstacle.empty()) return;
    sdk::log(host_, SMALTI_LOG_WARNING,
             "its cICP chunk is ignored, so its colours may be wrong: " + obstacle);
  }
  if (png_get_valid(png, header, PNG_INFO_sRGB)) return;

  png_charp name = nullptr;
  png_bytep profile = nullptr;
  png_uint_32 size = 0;
  int compression = 0;
  if (png_get_iCCP(png, header, &name, &compression, &profile, &size)) space.icc = {profile, size};

  // As in browsers, primaries count only together with a gamma.
  double gamma = 0, xy[8];
  if (!png_get_gAMA(png, header, &gamma) || gamma <= 0) return;
  space.gamma = static_cast<float>(1 / gamma);
  if (png_get_cHRM(png, header, xy, xy + 1, xy + 2, xy + 3, xy + 4, xy + 5, xy + 6, xy + 7))
    std::ranges::transform(xy, space.chromaticities, [](double value) { return static_cast<float>(value); });
}

void PngReader::read_frame(const smalti_pixels& into) {
  if (find_header_chunk(file_, "acTL"))
    sdk::log(host_, SMALTI_LOG_WARNING, "only the still picture of an animated PNG is read");
  trap_.run([&] {
    png_structp png = handles_.png;
    png_set_expand(png);
    if (std::endian::native == std::endian::little) png_set_swap(png);
    const int passes = png_set_interlace_handling(png);
    png_read_update_info(png, handles_.info);
    if (png_get_rowbytes(png, handles_.info) != sdk::row_bytes(into))
      png_error(png, "its chunks contradict its header");
    for (int pass = 0; pass < passes; ++pass)
      for (uint32_t y = 0; y < into.height; ++y) {
        sdk::poll_deadline(host_);
        png_read_row(png, sdk::row(into, y), nullptr);
      }
  });
}

}  // namespace
}  // namespace smalti::codecs

SMALTI_PLUGIN(smalti::sdk::image_decoder<smalti::codecs::PngReader>(),
              smalti::sdk::image_encoder<smalti::codecs::Writer>())
