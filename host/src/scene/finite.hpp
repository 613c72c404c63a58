// Finds NaNs and infinities when a scene is built, so that no later stage has to expect them.
#pragma once

#include <smalti/scene.hpp>

#include <cmath>

namespace smalti::detail {

inline bool is_finite(float value) {
  return std::isfinite(value);
}
inline bool is_finite(Point point) {
  return std::isfinite(point.x) && std::isfinite(point.y);
}
bool is_finite(const Primitive& primitive);
bool is_finite(const Clip& clip);
bool is_finite(const Effects& effects);
bool is_finite(const Transform& transform);
bool is_finite(const Color& color);
bool is_finite(const ReferenceFrame& frame);
bool is_finite(const ScrollFrame& frame);
/// Its limits may be infinite.
bool is_finite(const StickyFrame& frame);
bool is_finite(const Scrollbars& scrollbars);

}  // namespace smalti::detail
