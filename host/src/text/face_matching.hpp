#pragma once

#include "text/font_source.hpp"

namespace smalti::detail {

/// CSS font matching: by stretch, then style, then weight. `faces` must not be empty.
const Face& best_face(std::span<const Face> faces, const TextStyle& style);

/// The best face, and then those of other added files that match as well: subsets of one font, which act as
/// one.
std::vector<Face> composite_face(std::span<const Face> faces, const TextStyle& style);

/// The settings that match the face to the style: variation axes if it has them, and synthesis otherwise.
FaceSettings settings_for(const Face& face, const TextStyle& style);

std::vector<smalti_font_setting> to_abi_settings(std::span<const FontSetting> settings);

}  // namespace smalti::detail
