#include "support/images.hpp"

#include <smalti/yuv.hpp>

namespace smalti::test {
namespace {

Bytes rgba_of_frame(const YuvFrame& frame) {
  return samples_of(*must(image_from_yuv(frame)).raster());
}

}  // namespace

TEST_CASE("Each standard's 75% red bar is red") {
  const auto [matrix, range, samples] = GENERATE(table<YuvMatrix, YuvRange, Bytes>({
      {YuvMatrix::rec601, YuvRange::limited, {65, 100, 212}},
      {YuvMatrix::rec709, YuvRange::limited, {51, 109, 212}},
      {YuvMatrix::rec2020, YuvRange::limited, {59, 105, 212}},
      {YuvMatrix::rec601, YuvRange::full, {57, 96, 224}},
  }));
  YuvFrame frame = YuvFrame::interleaved({1, 1}, {samples, 3});
  frame.matrix = matrix;
  frame.range = range;
  CHECK(largest_difference(rgba_of_frame(frame), {191, 0, 0, 255}) <= 1);
}

TEST_CASE("Subsampled chroma is interpolated alike from planes and from NV12") {
  const Bytes y(4, 100), u{128, 168}, v{128, 128}, uv{128, 128, 168, 128};
  for (YuvFrame frame :
       {YuvFrame::planar({4, 1}, {y, 4}, {u, 2}, {v, 2}), YuvFrame::nv12({4, 1}, {y, 4}, {uv, 4})}) {
    frame.matrix = YuvMatrix::rec601;
    frame.range = YuvRange::full;
    // U is 0, 10, 30 and 40 above neutral. Blue gains 1.772 of that, and green loses 0.344.
    CHECK(rgba_of_frame(frame) ==
          Bytes{100, 100, 100, 255, 100, 97, 118, 255, 100, 90, 153, 255, 100, 86, 171, 255});
  }
}

TEST_CASE("Ten-bit video has its own black and white, and a short plane is rejected") {
  const Bytes y = samples_of(image_of<std::uint16_t>({2, 1}, PixelFormat::r16, {64, 940}));
  const Bytes neutral = samples_of(image_of<std::uint16_t>({1, 1}, PixelFormat::r16, {512}));
  YuvFrame frame = YuvFrame::planar({2, 1}, {y, 4, 2}, {neutral, 2, 2}, {neutral, 2, 2});
  frame.bits = 10;
  CHECK(rgba_of_frame(frame) == Bytes{0, 0, 0, 255, 255, 255, 255, 255});
  frame.subsampling = {1, 1};
  CHECK_THAT(refusal(image_from_yuv(frame)).message, contains("the U plane"));
}

}  // namespace smalti::test
