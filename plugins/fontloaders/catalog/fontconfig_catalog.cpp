#include "catalog/fontconfig_catalog.hpp"

#include <algorithm>

namespace smalti::fonts {
namespace {

using Pattern = std::unique_ptr<FcPattern, void (*)(FcPattern*)>;

const FcChar8* as_fc(const char* text) {
  return reinterpret_cast<const FcChar8*>(text);
}

/// Null past the last.
const char* text_of(const FcPattern* font, const char* property, int index = 0) {
  FcChar8* text = nullptr;
  return FcPatternGetString(font, property, index, &text) == FcResultMatch
             ? reinterpret_cast<const char*>(text)
             : nullptr;
}

int integer_of(const FcPattern* font, const char* property) {
  int value = 0;
  FcPatternGetInteger(font, property, 0, &value);
  return value;
}

bool is_color(const FcPattern* font) {
  FcBool color = FcFalse;
  FcPatternGetBool(font, FC_COLOR, 0, &color);
  return color != FcFalse;
}

std::pair<double, double> range_of(const FcPattern* font, const char* property, double otherwise) {
  double least = otherwise, most = otherwise;
  if (FcRange* range = nullptr; FcPatternGetRange(font, property, 0, &range) == FcResultMatch) {
    FcRangeGetDouble(range, &least, &most);
  } else if (FcPatternGetDouble(font, property, 0, &least) == FcResultMatch) {
    most = least;
  }
  return {least, most};
}

bool can_open(const FcPattern* font) {
  const char* format = text_of(font, FC_FONTFORMAT);
  FcBool outline = FcFalse;
  FcPatternGetBool(font, FC_OUTLINE, 0, &outline);
  return format && text_of(font, FC_FILE) && text_of(font, FC_FAMILY) && (outline || is_color(font)) &&
         (std::string_view(format) == "TrueType" || std::string_view(format) == "CFF");
}

smalti_face face_of(const FcPattern* font, std::uint64_t id) {
  const auto [lightest, heaviest] = range_of(font, FC_WEIGHT, FC_WEIGHT_REGULAR);
  const auto [narrowest, widest] = range_of(font, FC_WIDTH, FC_WIDTH_NORMAL);
  return {sizeof(smalti_face),
          id,
          text_of(font, FC_FAMILY),
          static_cast<float>(FcWeightToOpenTypeDouble(lightest)),
          static_cast<float>(FcWeightToOpenTypeDouble(heaviest)),
          static_cast<float>(narrowest),
          static_cast<float>(widest),
          integer_of(font, FC_SLANT) != FC_SLANT_ROMAN,
          static_cast<std::uint32_t>(integer_of(font, FC_INDEX) & 0xffff)};
}

/// With the configuration's aliases and preferences applied.
Pattern request(FcConfig* config, const char* family, const std::string& language) {
  Pattern pattern(FcPatternCreate(), FcPatternDestroy);
  if (!pattern || !FcPatternAddString(pattern.get(), FC_FAMILY, as_fc(family)) ||
      !FcPatternAddString(pattern.get(), FC_LANG, as_fc(language.c_str())) ||
      !FcConfigSubstitute(config, pattern.get(), FcMatchPattern)) {
    throw std::bad_alloc();
  }
  FcDefaultSubstitute(pattern.get());
  return pattern;
}

}  // namespace

FontconfigCatalog::FontconfigCatalog() : config_(FcInitLoadConfigAndFonts(), FcConfigDestroy) {
  if (!config_) throw sdk::Failure(SMALTI_ERROR_IO, "fontconfig could not load its configuration");
  if (const FcFontSet* all = FcConfigGetFonts(config_.get(), FcSetSystem)) {
    std::ranges::copy_if(std::span(all->fonts, all->nfont), std::back_inserter(fonts_), can_open);
  }
}

FontconfigCatalog::Faces FontconfigCatalog::faces_named(const FcChar8* family) const {
  Faces faces;
  for (std::size_t id = 0; id < fonts_.size(); ++id) {
    for (int i = 0; const char* name = text_of(fonts_[id], FC_FAMILY, i); ++i) {
      if (FcStrCmpIgnoreCase(as_fc(name), family) != 0) continue;
      faces.push_back(face_of(fonts_[id], id));
      break;
    }
  }
  return faces;
}

std::span<FcPattern* const> FontconfigCatalog::sorted(const char* family, const std::string& language) {
  constexpr std::size_t max_cached = 64;
  if (sorted_.size() > max_cached) sorted_.clear();
  FontSet& set = sorted_.try_emplace(family + (':' + language), nullptr, FcFontSetDestroy).first->second;
  FcResult result = FcResultMatch;
  if (!set)
    set.reset(
        FcFontSort(config_.get(), request(config_.get(), family, language).get(), FcFalse, nullptr, &result));
  return set ? std::span(set->fonts, set->nfont) : std::span<FcPattern*>();
}

FontconfigCatalog::Faces FontconfigCatalog::find_family(std::string_view family) {
  const std::string name(family);
  if (sdk::is_generic_family(name)) {
    // As in browsers, the language affects only fallback, not this lookup.
    const auto fonts = sorted(name.c_str(), sdk::same_family(name, "emoji") ? "und-zsye" : "en");
    const auto best = std::ranges::find_if(fonts, can_open);
    return best == fonts.end() ? Faces() : faces_named(as_fc(text_of(*best, FC_FAMILY)));
  }
  Faces faces = faces_named(as_fc(name.c_str()));
  if (!faces.empty()) return faces;
  // A strongly bound alias is metric-compatible, as Liberation Sans is with Arial. A weak one is only a
  // default.
  const Pattern aliases = request(config_.get(), name.c_str(), "en");
  FcValue alias{};
  FcValueBinding binding{};
  for (int i = 0; faces.empty() &&
                  FcPatternGetWithBinding(aliases.get(), FC_FAMILY, i, &alias, &binding) == FcResultMatch;
       ++i) {
    if (binding == FcValueBindingStrong && alias.type == FcTypeString) faces = faces_named(alias.u.s);
  }
  return faces;
}

FontconfigCatalog::Faces FontconfigCatalog::find_fallback(const smalti_fallback_query& query) {
  const std::string language = *query.language ? font_language(query.language) : "en";
  Faces faces;
  for (FcPattern* font : query.color ? sorted("emoji", "und-zsye") : sorted("sans-serif", language)) {
    FcCharSet* coverage = nullptr;
    if (FcPatternGetCharSet(font, FC_CHARSET, 0, &coverage) != FcResultMatch ||
        (query.character != 0 && !FcCharSetHasChar(coverage, query.character)) ||
        (query.color && !is_color(font))) {
      continue;
    }
    const auto known = std::ranges::find(fonts_, font);
    const auto same = [font](const smalti_face& face) {
      return sdk::same_family(face.family, text_of(font, FC_FAMILY));
    };
    if (known == fonts_.end() || std::ranges::any_of(faces, same)) continue;
    faces.push_back(face_of(font, known - fonts_.begin()));
    if (faces.size() == max_fallbacks) break;
  }
  return faces;
}

FaceLocation FontconfigCatalog::locate(std::uint64_t face) {
  const FcPattern* font = fonts_.at(face);
  return {files_.load(text_of(font, FC_FILE)), static_cast<std::uint32_t>(integer_of(font, FC_INDEX))};
}

}  // namespace smalti::fonts
