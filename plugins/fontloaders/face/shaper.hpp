#pragma once

#include <hb.h>
#include <smalti/sdk/font.h>

#include "face/font_file.hpp"

namespace smalti::fonts {

/// A HarfBuzz face, which parses each table on first use. Immutable. [thread-safe]
class Shaper {
 public:
  /// The file is not a WOFF. `coordinates` has one for each axis.
  Shaper(const FontFile& file, std::uint32_t index, std::span<const float> coordinates);

  hb_font_t* font() const { return font_.get(); }
  hb_face_t* face() const { return hb_font_get_face(font()); }
  /// Converts a HarfBuzz length to ems.
  static float in_ems(hb_position_t length) { return static_cast<float>(length) / units_per_em; }

  std::vector<smalti_shaped_glyph> shape(const smalti_shaping& shaping) const;
  bool has_feature(smalti_tag feature) const;

 private:
  /// Finer than any font's own grid, so that a variable font's advances are not rounded to it. It is a
  /// multiple of both the usual grids, 1000 and 2048.
  static constexpr int units_per_em = 256'000;

  std::shared_ptr<const void> bytes_;
  std::unique_ptr<hb_font_t, void (*)(hb_font_t*)> font_{nullptr, hb_font_destroy};
};

}  // namespace smalti::fonts
