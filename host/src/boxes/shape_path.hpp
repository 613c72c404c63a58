#pragma once

#include <smalti/box_style.hpp>

namespace smalti::detail {

/// CSS Shapes 2's `shape()`, in its reference box.
Path shape_path(const ClipPath::Shape& shape, const Rect& box);

}  // namespace smalti::detail
