// Boils a frame down to what its pixels depend on. Everything that a backend can read goes into a hash, so
// two items with equal signatures paint equal pixels, whatever made them.
#pragma once

#include <smalti/sdk/frame.h>

#include <cstdint>
#include <vector>

namespace smalti::detail {

/// An item, a whole blurred or projected layer, or the start or end of any other layer.
struct Signature {
  smalti_pixel_rect bounds{};
  /// Of how it looks, counted from `origin`.
  std::uint64_t hash = 0;
  smalti_pixel_point origin{};

  /// Where it treats every pixel alike, as a flat colour does: there it looks the same if it is moved.
  smalti_pixel_rect plain{};
  /// Of what it does there. 0 if it does nothing.
  std::uint64_t plain_hash = 0;
  /// Whether it hides all earlier items there.
  bool plain_is_opaque = false;

  /// The pixels beneath it that a backdrop filter reads.
  smalti_pixel_rect reads{};
};

/// Replaces `out` with the frame's signatures, back to front.
void sign(const smalti_frame& frame, std::vector<Signature>& out);

}  // namespace smalti::detail
