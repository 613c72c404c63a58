#pragma once

#include <smalti/sdk/glyph_source.h>

#include <cstdint>

namespace smalti::detail {

/// What painting needs of a Font. Every function may be called from many threads at once.
class FontInstance {
 public:
  virtual ~FontInstance() = default;

  /// Lives as long as the instance.
  virtual const smalti_glyph_source& glyph_source() const = 0;
  /// Holds the glyph's ink, in ems from its origin, with y downwards.
  virtual smalti_rect glyph_bounds(std::uint32_t glyph) const = 0;
};

}  // namespace smalti::detail
