#include "text/face_matching.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace smalti::detail {
namespace {

/// A penalty above any real distance, so that every face on the preferred side sorts first.
constexpr float wrong_side_penalty = 10'000;
constexpr float min_bold_weight = 600;
/// atan(0.25), the usual skew of a synthetic oblique.
constexpr double synthetic_italic_degrees = 14.036;

float clamp_to_range(float wanted, float low, float high) {
  return std::max(low, std::min(wanted, high));
}

float stretch_distance(float wanted, float offered) {
  const bool preferred = wanted <= 100 ? offered <= wanted : offered >= wanted;
  return std::abs(offered - wanted) + (preferred ? 0 : wrong_side_penalty);
}

/// CSS's weight search. From 400 to 500: upwards to 500, then downwards, then upwards. Below 400: downwards
/// first. Above 500: upwards first.
float weight_distance(float wanted, float offered) {
  const float distance = std::abs(offered - wanted);
  if (wanted > 500) return distance + (offered >= wanted ? 0 : wrong_side_penalty);
  if (wanted < 400) return distance + (offered <= wanted ? 0 : wrong_side_penalty);
  return distance + (offered < wanted ? wrong_side_penalty : offered > 500 ? 2 * wrong_side_penalty : 0);
}

auto mismatch(const Face& face, const TextStyle& style) {
  const smalti_face& f = face.descriptor;
  return std::tuple(
      stretch_distance(style.stretch, clamp_to_range(style.stretch, f.least_stretch, f.most_stretch)),
      (f.italic != 0) != style.italic,
      weight_distance(style.weight, clamp_to_range(style.weight, f.least_weight, f.most_weight)));
}

}  // namespace

const Face& best_face(std::span<const Face> faces, const TextStyle& style) {
  return *std::ranges::min_element(faces, {}, [&style](const Face& face) { return mismatch(face, style); });
}

std::vector<Face> composite_face(std::span<const Face> faces, const TextStyle& style) {
  const Face& best = best_face(faces, style);
  std::vector<Face> parts{best};
  for (const Face& face : faces) {
    if (face.options && face.options != parts.back().options &&
        mismatch(face, style) == mismatch(best, style))
      parts.push_back(face);
  }
  return parts;
}

FaceSettings settings_for(const Face& face, const TextStyle& style) {
  const smalti_face& f = face.descriptor;
  FaceSettings settings{
      .synthesis = {.bold = style.weight >= min_bold_weight && f.most_weight < min_bold_weight,
                    .italic_degrees = style.italic && !f.italic ? synthetic_italic_degrees : 0}};
  if (face.has_weight_axis) {
    settings.variations.push_back(
        {tag_of("wght"), clamp_to_range(style.weight, f.least_weight, f.most_weight)});
  }
  if (face.has_width_axis) {
    settings.variations.push_back(
        {tag_of("wdth"), clamp_to_range(style.stretch, f.least_stretch, f.most_stretch)});
  }
  for (const smalti_font_setting& variation : to_abi_settings(style.variations))
    settings.variations.push_back(variation);
  return settings;
}

std::vector<smalti_font_setting> to_abi_settings(std::span<const FontSetting> settings) {
  std::vector<smalti_font_setting> result;
  for (const auto& [tag, value] : settings) result.push_back({tag_of(tag), value});
  return result;
}

}  // namespace smalti::detail
