#include "image/color_space.hpp"

#include "base/deadline.hpp"
#include "image/pixel_conversion.hpp"
#include "isolation/remote_codec.hpp"
#include "plugins/status.hpp"

#include <smalti/sdk/color_converter.h>

#include <cmath>

namespace smalti::detail {
namespace {

template <class Sample>
void convert_cmyk(RawImage& image) {
  constexpr std::uint32_t full = std::numeric_limits<Sample>::max();
  for (std::uint32_t y = 0; y < image.height(); ++y) {
    poll_deadline();
    auto* pixel = reinterpret_cast<Sample*>(image.row(y));
    for (std::uint32_t left = image.width(); left > 0; --left, pixel += 4) {
      for (int c = 0; c < 3; ++c)
        pixel[c] = static_cast<Sample>(((full - pixel[c]) * (full - pixel[3]) + full / 2) / full);
      pixel[3] = full;
    }
  }
}

}  // namespace

bool has_profile(const smalti_color_space& space) {
  // Many programs write a gamma of 2.2 and these primaries to mean sRGB.
  constexpr float srgb[] = {0.3127f, 0.329f, 0.64f, 0.33f, 0.3f, 0.6f, 0.15f, 0.06f};
  const auto close = [](float a, float b) { return std::abs(a - b) < 0.002f; };
  return space.icc.size > 0 || (space.gamma > 0 && std::abs(space.gamma - 2.2f) > 0.1f) ||
         (space.chromaticities[0] > 0 && !std::ranges::equal(space.chromaticities, srgb, close));
}

Result<> apply_profile(Runtime& runtime, const smalti_color_space& space, RawImage& image, bool untrusted) {
  const smalti_pixels pixels = abi_pixels(image);
  for (Plugin* plugin : runtime.plugins.candidates(SMALTI_INTERFACE_COLOR_CONVERTER)) {
    ProcessPool* pool = runtime.isolator.pool_of(*plugin);
    if (!pool || !(untrusted || runtime.isolator.isolates(*plugin))) {
      if (plugin->load()) break;
    } else if (!plugin->is_rejected()) {
      Result<> done =
          Isolator::run(*plugin, [&] { convert_colors_remotely(*pool, runtime.host, space, pixels); });
      if (!plugin->is_rejected()) return done;
    }
  }
  const auto converter = runtime.plugins.table<smalti_color_converter>(SMALTI_INTERFACE_COLOR_CONVERTER, "");
  SMALTI_TRY(converter);
  if (!(*converter)->to_srgb)
    return failure(ErrorCode::plugin_failure, "the colour converter's table is incomplete");
  return call_plugin(
      [&](smalti_error* error) { return (*converter)->to_srgb(&runtime.host, &space, &pixels, error); });
}

void cmyk_to_rgba(RawImage& image) {
  if (image.format() == PixelFormat::rgba8)
    convert_cmyk<std::uint8_t>(image);
  else
    convert_cmyk<std::uint16_t>(image);
}

}  // namespace smalti::detail
