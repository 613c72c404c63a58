// Frames whose pixels can be worked out by hand: one or more for each kind of shape, paint, layer and filter.
#pragma once

#include <smalti/sdk/backend.h>

#include "picture.hpp"

namespace smalti::kit {

struct KnownFrame {
  struct Probe {
    uint32_t x, y;
    /// Premultiplied.
    Rgba color;
    int tolerance = 2;
  };

  std::string name;
  std::vector<smalti_item> items;
  std::vector<Probe> probes;

  std::vector<smalti_figure> clips;
  std::vector<smalti_affine> transforms;
  std::vector<smalti_box> boxes;
  std::vector<smalti_shadow> shadows;
  std::vector<smalti_path> paths;
  std::vector<smalti_glyph_run> glyph_runs;
  std::vector<smalti_gradient> gradients;
  std::vector<smalti_gradient_stop> stops;
  std::vector<smalti_image> images;
  std::vector<smalti_layer> layers;
  std::vector<smalti_backdrop> backdrops;
  std::vector<smalti_filter> filters;
  std::vector<float> filter_values;
  /// Beside `layers` and `backdrops`, or empty.
  std::vector<uint64_t> surface_keys;
  smalti_color background{255, 255, 255, 255};
  /// From the corner. All of it is damage.
  smalti_pixel_rect area{0, 0, 32, 32};

  /// Without its `struct_size`.
  smalti_frame view() const;
};

/// Those that a backend with these features can be given.
std::vector<KnownFrame> known_frames(smalti_backend_features features);
/// A translucent blue square over a red one.
KnownFrame two_squares();

}  // namespace smalti::kit
