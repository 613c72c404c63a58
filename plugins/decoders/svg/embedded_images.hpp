#pragma once

#include "svg/document.hpp"

#include <optional>

namespace smalti::codecs {

/// Checks the image in a data: URL against the engine's limits, from its header alone, and notes in the
/// survey if it cannot be drawn. Returns another URL if librsvg needs one in its place.
std::optional<std::string> prepare_embedded_image(std::string_view url, SvgSurvey& survey);

}  // namespace smalti::codecs
