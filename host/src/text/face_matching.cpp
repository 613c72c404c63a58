#include "text/face_matching.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace smalti::detail {
namespace {

/// More than any real difference, so that all on the preferred side come before all on the other.
constexpr float wrong_side = 10'000;
constexpr float least_bold = 600;
/// The angle whose tangent is a quarter.
constexpr double synthetic_italic_degrees = 14.036;

float nearest(float wanted, float least, float most) {
  return std::max(least, std::min(wanted, most));
}

float stretch_distance(float wanted, float offered) {
  const bool preferred = wanted <= 100 ? offered <= wanted : offered >= wanted;
  return std::abs(offered - wanted) + (preferred ? 0 : wrong_side);
}

/// A normal weight looks as far up as 500, then down, then up. A light one looks down first, a bold one up.
float weight_distance(float wanted, float offered) {
  const float distance = std::abs(offered - wanted);
  if (wanted > 500) return distance + (offered >= wanted ? 0 : wrong_side);
  if (wanted < 400) return distance + (offered <= wanted ? 0 : wrong_side);
  return distance + (offered < wanted ? wrong_side : offered > 500 ? 2 * wrong_side : 0);
}

}  // namespace

const Face& best_face(std::span<const Face> faces, const TextStyle& style) {
  return *std::ranges::min_element(faces, {}, [&style](const Face& face) {
    const smalti_face& f = face.facts;
    return std::tuple(
        stretch_distance(style.stretch, nearest(style.stretch, f.least_stretch, f.most_stretch)),
        (f.italic != 0) != style.italic,
        weight_distance(style.weight, nearest(style.weight, f.least_weight, f.most_weight)));
  });
}

FaceSettings settings_for(const Face& face, const TextStyle& style) {
  const smalti_face& f = face.facts;
  FaceSettings settings{
      .synthesis = {.bold = style.weight >= least_bold && f.most_weight < least_bold,
                    .italic_degrees = style.italic && !f.italic ? synthetic_italic_degrees : 0}};
  if (f.least_weight < f.most_weight) {
    settings.variations.push_back({tag_of("wght"), nearest(style.weight, f.least_weight, f.most_weight)});
  }
  if (f.least_stretch < f.most_stretch) {
    settings.variations.push_back({tag_of("wdth"), nearest(style.stretch, f.least_stretch, f.most_stretch)});
  }
  for (const smalti_font_setting& variation : tagged(style.variations))
    settings.variations.push_back(variation);
  return settings;
}

std::vector<smalti_font_setting> tagged(std::span<const FontSetting> settings) {
  std::vector<smalti_font_setting> result;
  for (const auto& [tag, value] : settings) result.push_back({tag_of(tag), value});
  return result;
}

}  // namespace smalti::detail
