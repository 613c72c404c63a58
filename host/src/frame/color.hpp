#pragma once

#include <smalti/sdk/paint.h>
#include <smalti/color.hpp>

#include <algorithm>

namespace smalti::detail {

constexpr float clamp_unit(float value) {
  return std::clamp(value, 0.0F, 1.0F);
}

constexpr std::uint8_t to_unorm8(float value) {
  return static_cast<std::uint8_t>(static_cast<int>(clamp_unit(value) * 510 + 1) / 2);
}

constexpr smalti_color premultiplied(Color color) {
  const float alpha = clamp_unit(color.a);
  return {to_unorm8(clamp_unit(color.r) * alpha), to_unorm8(clamp_unit(color.g) * alpha),
          to_unorm8(clamp_unit(color.b) * alpha), to_unorm8(alpha)};
}

}  // namespace smalti::detail
