// A face's names, metrics and variation axes.
#pragma once

#include <smalti/sdk/font_loader.h>

#include "face/shaper.hpp"

namespace smalti::fonts {

std::vector<smalti_font_axis> axes_of(const FreeTypeFace& face);

/// Applies the options' variations to a variable face, and returns its coordinate on each axis.
std::vector<float> apply_variations(const FreeTypeFace& face, const smalti_font_options& options);

/// All but the id, with the ranges of a variable font. The family's name lives as long as the face.
smalti_face describe(const FreeTypeFace& face);

smalti_font_metrics metrics_of(const FreeTypeFace& face, const Shaper& shaper);

}  // namespace smalti::fonts
