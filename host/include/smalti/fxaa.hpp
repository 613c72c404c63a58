#pragma once

namespace smalti {

/// Fast approximate anti-aliasing. An edge is smoothed if its luma contrast exceeds both thresholds.
struct Fxaa {
  /// The relative threshold, as a fraction of the brighter side's luma: from 0.063 to 0.333.
  float edge_threshold = 0.125F;
  /// The absolute threshold, which skips dark areas: from 0.0312 to 0.0833.
  float minimum = 0.0312F;

  static constexpr Fxaa enabled() { return {}; }
  static constexpr Fxaa high_quality() { return {0.063F, 0.0312F}; }
  static constexpr Fxaa balanced() { return {0.166F, 0.0625F}; }
  static constexpr Fxaa performance() { return {0.25F, 0.0833F}; }
};

}  // namespace smalti
