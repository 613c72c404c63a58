#pragma once

#include "text/font_source.hpp"

namespace smalti::detail {

/// The face that CSS would choose: by width first, then by slant, then by weight. There is at least one.
const Face& best_face(std::span<const Face> faces, const TextStyle& style);

/// What brings the face nearer the style: its axes if it has them, and imitation if it has not.
FaceSettings settings_for(const Face& face, const TextStyle& style);

std::vector<smalti_font_setting> tagged(std::span<const FontSetting> settings);

}  // namespace smalti::detail
