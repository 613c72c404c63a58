#pragma once

#include "common/bytes.hpp"
#include "common/jump_trap.hpp"

#include <png.h>

namespace smalti::codecs {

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
  Cursor input_;
  JumpTrap trap_;
  Handles handles_;
};

struct PngWriter {
  static uint32_t formats(std::string_view extension) noexcept;
  static void encode(const smalti_host& host, const smalti_encode_request& request);
};

}  // namespace smalti::codecs
