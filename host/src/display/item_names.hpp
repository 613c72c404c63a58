// What items are called in errors and dumps.
#pragma once

#include <smalti/display_list.hpp>

#include <array>
#include <string>
#include <string_view>

namespace smalti::detail {

inline std::string_view name_of(const Primitive& primitive) {
  static constexpr std::array<std::string_view, std::variant_size_v<Primitive>> names{
      "a box",         "a border",    "a nine-patch",      "a box shadow",      "a path fill",
      "a path stroke", "a glyph run", "a keyed glyph run", "a decoration line", "a backdrop filter",
      "a hit area",    "a view"};
  return names[primitive.index()];
}

inline std::string_view name_of(const Push& push) {
  static constexpr std::array<std::string_view, std::variant_size_v<Push>> names{
      "a clip", "a stacking context", "a perspective", "a scroll container", "a sticky frame"};
  return names[push.index()];
}

/// One line each, with the main facts.
std::string summary(const Rect& rect);
std::string summary(const Primitive& primitive);
std::string summary(const Push& push);
std::string summary(const Clip& clip);
std::string summary(const Effects& effects);
std::string summary(const Bindable<Transform>& transform);
std::string summary(const ScrollFrame& frame);

}  // namespace smalti::detail
