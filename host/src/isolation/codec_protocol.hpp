// The requests that run a decoder or a colour converter in a worker. A worker has one file open at a time.
#pragma once

#include "isolation/protocol.hpp"

#include <smalti/sdk/image_decoder.h>

namespace smalti::detail::protocol {

enum CodecRequest : std::uint32_t {
  /// OpenRequest, with the file as input. The reply is Opened, the EXIF block and the ICC profile, or is
  /// empty if the decoder does not recognise the file.
  open_image = first_codec_request,
  close_image,
  /// PixelLayout. The reply is the delay, as a uint32_t.
  read_frame,
  /// RasterizeRequest.
  rasterize,
  /// ConvertRequest, with the ICC profile as input. The output is converted in place.
  convert_colors,
};

struct OpenRequest {
  /// Non-zero to ask the decoder's `recognizes` first.
  std::uint32_t sniff;
};

/// A smalti_color_space without its profile.
struct Colorimetry {
  float gamma, chromaticities[8];
  std::uint32_t cmyk;

  static Colorimetry of(const smalti_color_space& space) {
    Colorimetry result{space.gamma, {}, space.cmyk};
    std::memcpy(result.chromaticities, space.chromaticities, sizeof chromaticities);
    return result;
  }
  smalti_color_space with(PayloadView icc) const {
    smalti_color_space space{{icc.data(), icc.size()}, gamma, {}, cmyk};
    std::memcpy(space.chromaticities, chromaticities, sizeof chromaticities);
    return space;
  }
};

/// A smalti_image_info without its pointers.
struct Opened {
  std::uint64_t exif_size, icc_size;
  std::uint32_t width, height, format, premultiplied, scalable, frame_count, play_count, orientation;
  Colorimetry colors;
  float natural_width, natural_height, natural_ratio;
  std::uint32_t has_viewport;
};

/// Of the pixels at the start of the output.
struct PixelLayout {
  std::uint64_t stride;
  std::uint32_t width, height, format, reserved;
};

struct RasterizeRequest {
  PixelLayout pixels;
  smalti_rect source;
  /// Both 0 to call `rasterize`, and not `rasterize_viewport`.
  float viewport_width, viewport_height;
};

struct ConvertRequest {
  PixelLayout pixels;
  Colorimetry colors;
};

}  // namespace smalti::detail::protocol
