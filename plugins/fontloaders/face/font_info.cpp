#include "face/font_info.hpp"

#include FT_MULTIPLE_MASTERS_H
#include FT_TRUETYPE_TABLES_H

#include <hb-ot.h>

#include <algorithm>

namespace smalti::fonts {
namespace {

constexpr float fixed_one = 65536;

float from_fixed(FT_Fixed value) {
  return static_cast<float>(value) / fixed_one;
}

template <class Table>
const Table* table_of(const FreeTypeFace& face, FT_Sfnt_Tag tag) {
  return static_cast<const Table*>(FT_Get_Sfnt_Table(face.get(), tag));
}

float weight_of(const FreeTypeFace& face) {
  const auto* os2 = table_of<TT_OS2>(face, FT_SFNT_OS2);
  if (os2 && os2->usWeightClass >= 10) return std::min<float>(os2->usWeightClass, 1000);
  return (face->style_flags & FT_STYLE_FLAG_BOLD) != 0 ? 700 : 400;
}

float stretch_of(const FreeTypeFace& face) {
  constexpr float by_width_class[] = {100, 50, 62.5, 75, 87.5, 100, 112.5, 125, 150, 200};
  const auto* os2 = table_of<TT_OS2>(face, FT_SFNT_OS2);
  return os2 && os2->usWidthClass < std::size(by_width_class) ? by_width_class[os2->usWidthClass] : 100;
}

}  // namespace

std::vector<smalti_font_axis> axes_of(const FreeTypeFace& face) {
  FT_MM_Var* found = nullptr;
  if (!FT_HAS_MULTIPLE_MASTERS(face.get()) || FT_Get_MM_Var(face.get(), &found) != 0) return {};
  const auto release = [&face](FT_MM_Var* it) { FT_Done_MM_Var(face.library(), it); };
  const std::unique_ptr<FT_MM_Var, decltype(release)> variation(found, release);
  std::vector<smalti_font_axis> axes;
  for (const FT_Var_Axis& axis : std::span(variation->axis, variation->num_axis)) {
    axes.push_back({static_cast<smalti_tag>(axis.tag), from_fixed(axis.minimum), from_fixed(axis.def),
                    from_fixed(axis.maximum)});
  }
  return axes;
}

std::vector<float> apply_variations(const FreeTypeFace& face, const smalti_font_options& options) {
  const std::vector<smalti_font_axis> axes = axes_of(face);
  if (axes.empty()) return {};
  const auto count = static_cast<FT_UInt>(axes.size());
  std::vector<FT_Fixed> fixed(count);
  face.check(FT_Get_Var_Design_Coordinates(face.get(), count, fixed.data()), "reading its axes");
  for (const auto& [tag, value] : std::span(options.variations, options.variation_count)) {
    for (FT_UInt i = 0; i < count; ++i) {
      if (axes[i].tag != tag) continue;
      fixed[i] = static_cast<FT_Fixed>(std::min(axes[i].most, std::max(axes[i].least, value)) * fixed_one);
    }
  }
  face.check(FT_Set_Var_Design_Coordinates(face.get(), count, fixed.data()), "setting its axes");
  std::vector<float> coordinates(count);
  std::ranges::transform(fixed, coordinates.begin(), from_fixed);
  return coordinates;
}

smalti_face describe(const FreeTypeFace& face) {
  const float weight = weight_of(face), stretch = stretch_of(face);
  smalti_face facts{sizeof facts,
                    0,
                    face->family_name ? face->family_name : "",
                    weight,
                    weight,
                    stretch,
                    stretch,
                    (face->style_flags & FT_STYLE_FLAG_ITALIC) != 0,
                    static_cast<std::uint32_t>(face->face_index & 0xffff)};
  for (const smalti_font_axis& axis : axes_of(face)) {
    if (axis.tag == SMALTI_TAG('w', 'g', 'h', 't')) {
      facts.least_weight = axis.least;
      facts.most_weight = axis.most;
    } else if (axis.tag == SMALTI_TAG('w', 'd', 't', 'h')) {
      facts.least_stretch = axis.least;
      facts.most_stretch = axis.most;
    }
  }
  return facts;
}

smalti_font_metrics metrics_of(const FreeTypeFace& face, const Shaper& shaper) {
  const auto metric = [&shaper](hb_ot_metrics_tag_t tag) {
    hb_position_t length = 0;
    hb_ot_metrics_get_position_with_fallback(shaper.font(), tag, &length);
    return Shaper::in_ems(length);
  };
  smalti_font_metrics metrics{.ascent = metric(HB_OT_METRICS_TAG_HORIZONTAL_ASCENDER),
                              .descent = -metric(HB_OT_METRICS_TAG_HORIZONTAL_DESCENDER),
                              .line_gap = metric(HB_OT_METRICS_TAG_HORIZONTAL_LINE_GAP),
                              .vertical_ascent = metric(HB_OT_METRICS_TAG_VERTICAL_ASCENDER),
                              .vertical_descent = -metric(HB_OT_METRICS_TAG_VERTICAL_DESCENDER),
                              .vertical_line_gap = metric(HB_OT_METRICS_TAG_VERTICAL_LINE_GAP),
                              .x_height = metric(HB_OT_METRICS_TAG_X_HEIGHT),
                              .cap_height = metric(HB_OT_METRICS_TAG_CAP_HEIGHT),
                              .underline_offset = -metric(HB_OT_METRICS_TAG_UNDERLINE_OFFSET),
                              .underline_thickness = metric(HB_OT_METRICS_TAG_UNDERLINE_SIZE),
                              .strikeout_offset = -metric(HB_OT_METRICS_TAG_STRIKEOUT_OFFSET),
                              .strikeout_thickness = metric(HB_OT_METRICS_TAG_STRIKEOUT_SIZE),
                              // No table holds it, so it is estimated from the weight.
                              .stem_width = weight_of(face) / 5000,
                              .fixed_pitch = FT_IS_FIXED_WIDTH(face.get()),
                              .embedding = FT_Get_FSType_Flags(face.get())};
  if (const auto* head = table_of<TT_Header>(face, FT_SFNT_HEAD); head && head->Units_Per_EM > 0) {
    const auto ems = [head](int units) { return static_cast<float>(units) / head->Units_Per_EM; };
    metrics.bounds = {ems(head->xMin), ems(-head->yMax), ems(head->xMax), ems(-head->yMin)};
  }
  if (const auto* post = table_of<TT_Postscript>(face, FT_SFNT_POST))
    metrics.italic_angle = from_fixed(post->italicAngle);
  return metrics;
}

}  // namespace smalti::fonts
