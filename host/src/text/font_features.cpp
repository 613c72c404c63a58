#include "text/font_features.hpp"

#include "text/face_matching.hpp"

namespace smalti::detail {
namespace {

using Caps = FontVariant::Caps;

bool has_feature(const FontInstance& font, std::string_view tag) {
  return font.table().has_feature(font.table().self, tag_of(tag)) != 0;
}

/// Petite capitals fall back to small ones.
Caps caps_of(const TextStyle& style, const FontInstance& font) {
  const Caps caps = style.variant.caps;
  if (caps == Caps::normal) return style.small_caps ? Caps::small : caps;
  if ((caps != Caps::petite && caps != Caps::all_petite) || has_feature(font, "pcap")) return caps;
  return caps == Caps::petite ? Caps::small : Caps::all_small;
}

class FeatureList {
 public:
  void set(std::string_view tag, bool on) { features.push_back({tag_of(tag), on ? 1.0F : 0.0F}); }
  void enable_if(bool wanted, std::string_view tag) {
    if (wanted) set(tag, true);
  }
  /// `tags` has one for each value of the enumeration after its first, `normal`.
  template <class Enum>
  void choose(Enum value, std::initializer_list<std::string_view> tags) {
    const auto index = static_cast<std::size_t>(value);
    if (index > 0 && index <= tags.size()) set(tags.begin()[index - 1], true);
  }

  std::vector<smalti_font_setting> features;
};

void add_variants(const FontVariant& variant, FeatureList& list) {
  if (!variant.kerning) list.set("kern", false);
  list.enable_if(variant.ligatures.discretionary, "dlig");
  list.enable_if(variant.ligatures.historical, "hlig");
  list.choose(variant.numeric.figures, {"lnum", "onum"});
  list.choose(variant.numeric.spacing, {"pnum", "tnum"});
  list.choose(variant.numeric.fractions, {"frac", "afrc"});
  list.enable_if(variant.numeric.ordinal, "ordn");
  list.enable_if(variant.numeric.slashed_zero, "zero");
  list.choose(variant.east_asian.forms, {"jp78", "jp83", "jp90", "jp04", "smpl", "trad"});
  list.choose(variant.east_asian.width, {"fwid", "pwid"});
  list.enable_if(variant.east_asian.ruby, "ruby");
  list.choose(variant.position, {"subs", "sups"});
  list.enable_if(variant.historical_forms, "hist");
}

}  // namespace

std::vector<smalti_font_setting> features_of(const TextStyle& style, const FontInstance& font,
                                             Script script) {
  FeatureList list;
  const bool is_spaced = style.letter_spacing != 0 && !is_cursive(script);
  if (is_spaced || !style.variant.ligatures.common) {
    list.set("liga", false);
    list.set("clig", false);
  }
  if (is_spaced || !style.variant.ligatures.contextual) list.set("calt", false);
  if (style.variant != FontVariant{}) add_variants(style.variant, list);
  const Caps caps = caps_of(style, font);
  list.choose(caps, {"smcp", "smcp", "pcap", "pcap", "unic", "titl"});
  list.enable_if(caps == Caps::all_small && has_feature(font, "smcp"), "c2sc");
  list.enable_if(caps == Caps::all_petite, "c2pc");
  for (const smalti_font_setting& feature : to_abi_settings(style.features)) list.features.push_back(feature);
  return std::move(list.features);
}

bool is_synthetic_small_cap(const TextStyle& style, const FontInstance& font, char32_t character) {
  switch (caps_of(style, font)) {
    case Caps::small: return to_upper(character) != character && !has_feature(font, "smcp");
    case Caps::all_small: return !has_feature(font, "smcp") || !has_feature(font, "c2sc");
    case Caps::unicase: return to_upper(character) == character && !has_feature(font, "unic");
    default: return false;
  }
}

}  // namespace smalti::detail
