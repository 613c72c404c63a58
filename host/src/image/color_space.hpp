#pragma once

#include <smalti/raw_image.hpp>

#include "plugins/runtime.hpp"

#include <smalti/sdk/pixels.h>

namespace smalti::detail {

/// Whether it has an ICC profile, or a gamma or primaries that differ from sRGB's.
bool has_profile(const smalti_color_space& space);

/// Converts in place through the colour converter plugin. On failure the pixels are as they were. A profile
/// that an isolated decoder gave is `untrusted`, and is parsed in a worker process too.
Result<> apply_profile(Runtime& runtime, const smalti_color_space& space, RawImage& image, bool untrusted);

/// Naive CMYK to opaque RGBA, in place, for a file without a profile: R = (1 - C)(1 - K), and likewise G and
/// B.
void cmyk_to_rgba(RawImage& image);

}  // namespace smalti::detail
