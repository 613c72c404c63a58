#pragma once

#include "tiff/file.hpp"

namespace smalti::codecs {

/// Where the first `channels` samples of each pixel go. A pixel there has `step` samples.
template <class Sample>
struct SampleGrid {
  Sample* first;
  size_t row_step, step;
  uint32_t width, height, channels;
};

/// Reads strips or tiles, interleaved or planar, at any depth. With `scaled`, integers are rescaled to the
/// range of Sample, which is uint8_t or uint16_t; otherwise they keep their values. Floats need a Sample of
/// float.
template <class Sample>
void read_samples(const smalti_host& host, const TiffFile& file, const SampleGrid<Sample>& grid, bool scaled);

/// Fails if the strips or tiles are so much larger than the image that reading them would bypass the limits.
void check_block_size(const TiffFile& file, uint32_t width, uint32_t height);

}  // namespace smalti::codecs
