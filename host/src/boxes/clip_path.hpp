#pragma once

#include <smalti/box_style.hpp>

namespace smalti::detail {

/// The basic shape as it falls in its reference box (CSS Shapes 1, "Basic Shapes").
/// `edge` is the reference box, or the border box if the clip has margins.
Clip resolve_clip_path(const ClipPath& clip, const RoundedRect& edge);

}  // namespace smalti::detail
