// Video frames.
#pragma once

#include <smalti/image_ref.hpp>

namespace smalti {

enum class YuvMatrix { rec601, rec709, rec2020 };
/// In 8 bits, a limited range has luma from 16 to 235 and chroma from 16 to 240.
enum class YuvRange { limited, full };

/// Samples in the app's memory, from the top left.
struct YuvPlane {
  std::span<const std::uint8_t> bytes;
  /// Bytes from one row to the next.
  std::size_t stride = 0;
  /// Bytes from one sample to the next.
  std::size_t step = 1;
};

/// The factory functions describe the common layouts. Describe any other, such as YUY2 or P010, with the
/// planes' offsets and steps.
struct SMALTI_API YuvFrame {
  PixelSize size;
  YuvPlane y, u, v;
  /// The block of pixels that shares one chroma sample, sited at its centre: {2, 2} for 4:2:0, {2, 1} for
  /// 4:2:2.
  PixelSize subsampling{1, 1};
  YuvMatrix matrix = YuvMatrix::rec709;
  YuvRange range = YuvRange::limited;
  /// From 8 to 16. Above 8, a sample is the low bits of a native-endian 16-bit word.
  int bits = 8;

  static YuvFrame planar(PixelSize size, YuvPlane y, YuvPlane u, YuvPlane v, PixelSize subsampling = {2, 2});
  /// `uv` interleaves U and V.
  static YuvFrame nv12(PixelSize size, YuvPlane y, YuvPlane uv, PixelSize subsampling = {2, 2});
  /// `yuv` holds Y, U and V for each pixel.
  static YuvFrame interleaved(PixelSize size, YuvPlane yuv);
};

/// Converts to opaque RGB, with bilinear chroma upsampling. The matrix and the range are applied; the
/// primaries and the transfer function are assumed to be sRGB's.
SMALTI_API Result<ImageRef> image_from_yuv(const YuvFrame& frame, const Limits& limits = {});

}  // namespace smalti
