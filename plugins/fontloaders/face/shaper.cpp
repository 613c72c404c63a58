#include "face/shaper.hpp"

#include <hb-ot.h>

#include <smalti/sdk/font_loader.hpp>

#include <algorithm>
#include <mutex>

namespace smalti::fonts {

namespace {

/// HarfBuzz interns every language tag for the life of the process, and scenes choose the tags. So it
/// receives only the subtags that select an OpenType language system, of which there is a bounded number.
hb_language_t language_for(std::string_view tag) {
  constexpr std::string_view significant_subtags[] = {
      "hans", "hant", "cn",   "hk",      "mo",      "tw",      "md",     "latg",   "geok",
      "syre", "syrj", "syrn", "polyton", "arevmda", "provenc", "fonipa", "fonnapa"};
  const auto take_subtag = [&tag] {
    const std::string_view subtag = tag.substr(0, tag.find_first_of("-_"));
    tag.remove_prefix(std::min(subtag.size() + 1, tag.size()));
    return subtag;
  };
  std::string kept(take_subtag());
  const auto is_letter = [](char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; };
  if (kept.size() > 3 || !std::ranges::all_of(kept, is_letter)) return HB_LANGUAGE_INVALID;
  for (int capacity = sdk::same_family(kept, "zh") ? 2 : 1; capacity > 0 && !tag.empty();) {
    const std::string_view subtag = take_subtag();
    if (std::ranges::none_of(significant_subtags,
                             [&](std::string_view known) { return sdk::same_family(known, subtag); }))
      continue;
    kept.append("-").append(subtag);
    --capacity;
  }
  // HarfBuzz publishes a new tag through its own atomics. ThreadSanitizer cannot see those in a system
  // library, and would report a race; it does see this lock.
  static std::mutex interning;
  const std::scoped_lock lock(interning);
  return hb_language_from_string(kept.c_str(), -1);
}

}  // namespace

Shaper::Shaper(const FontFile& file, std::uint32_t index, std::span<const float> coordinates)
    : bytes_(file.owner) {
  hb_blob_t* blob =
      hb_blob_create(reinterpret_cast<const char*>(file.bytes.data()),
                     static_cast<unsigned>(file.bytes.size()), HB_MEMORY_MODE_READONLY, nullptr, nullptr);
  hb_face_t* face = hb_face_create(blob, index);
  font_.reset(hb_font_create(face));
  // HarfBuzz returns an inert object when an allocation fails, which would shape nothing.
  const bool made =
      blob != hb_blob_get_empty() && face != hb_face_get_empty() && font() != hb_font_get_empty();
  hb_face_destroy(face);
  hb_blob_destroy(blob);
  if (!made) throw std::bad_alloc();
  hb_font_set_scale(font(), units_per_em, units_per_em);
  if (!coordinates.empty()) {
    hb_font_set_var_coords_design(font(), coordinates.data(), static_cast<unsigned>(coordinates.size()));
  }
  hb_font_make_immutable(font());
}

std::vector<smalti_shaped_glyph> Shaper::shape(const smalti_shaping& shaping) const {
  const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> owned(hb_buffer_create(), hb_buffer_destroy);
  hb_buffer_t* buffer = owned.get();
  hb_buffer_add_utf16(buffer, shaping.text, static_cast<int>(shaping.length), shaping.begin,
                      static_cast<int>(shaping.end - shaping.begin));
  hb_buffer_set_direction(buffer, shaping.right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  hb_buffer_set_script(buffer, hb_script_from_iso15924_tag(shaping.script));
  hb_buffer_set_language(buffer, language_for(shaping.language));
  std::vector<hb_feature_t> features;
  for (const auto& [tag, value] : std::span(shaping.features, shaping.feature_count)) {
    features.push_back({tag, static_cast<std::uint32_t>(std::clamp(value, 0.0F, 65535.0F)),
                        HB_FEATURE_GLOBAL_START, HB_FEATURE_GLOBAL_END});
  }
  hb_shape(font(), buffer, features.data(), static_cast<unsigned>(features.size()));
  if (!hb_buffer_allocation_successful(buffer)) throw std::bad_alloc();

  unsigned count = 0;
  const hb_glyph_info_t* infos = hb_buffer_get_glyph_infos(buffer, &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer, nullptr);
  std::vector<smalti_shaped_glyph> glyphs(count);
  for (unsigned i = 0; i < count; ++i) {
    glyphs[i] = {infos[i].codepoint,
                 infos[i].cluster,
                 in_ems(positions[i].x_advance),
                 {in_ems(positions[i].x_offset), in_ems(-positions[i].y_offset)},
                 (hb_glyph_info_get_glyph_flags(&infos[i]) & HB_GLYPH_FLAG_UNSAFE_TO_BREAK) != 0};
  }
  return glyphs;
}

bool Shaper::has_feature(smalti_tag feature) const {
  hb_tag_t tag = 0;
  for (unsigned index = 0, count = 1; count == 1; ++index) {
    hb_ot_layout_table_get_feature_tags(face(), HB_OT_TAG_GSUB, index, &count, &tag);
    if (count == 1 && tag == feature) return true;
  }
  return false;
}

}  // namespace smalti::fonts
