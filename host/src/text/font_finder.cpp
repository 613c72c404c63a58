#include "text/font_finder.hpp"

#include <fmt/format.h>
#include <smalti/sdk/font_loader.hpp>

#include "base/ascii.hpp"
#include "text/face_matching.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {
namespace {

/// Maps CSS's ui-* generic families to the classic ones, so that loaders need to know only those.
std::string classic_family_name(const std::string& family) {
  const std::string name = ascii_lower(family);
  if (name == "ui-serif" || name == "ui-sans-serif" || name == "ui-monospace") return name.substr(3);
  return name == "ui-rounded" ? "sans-serif" : family;
}

/// The shaper synthesises the typographic spaces from U+0020, and the non-breaking hyphen from U+2010.
bool has_character(const FontInstance& font, char32_t character) {
  if (font.glyph_for(character) != 0) return true;
  if (character == 0x2011) return font.glyph_for(0x2010) != 0;
  return is_space_separator(character) && !is_ideographic(character) && font.glyph_for(' ') != 0;
}

/// The first visible character that the font lacks, or 0.
char32_t first_missing(const FontInstance& font, std::u16string_view cluster) {
  for (std::size_t at = 0; at < cluster.size();) {
    const char32_t character = next_character(cluster, at);
    if (!is_invisible(character) && !has_character(font, character)) return character;
  }
  return 0;
}

bool covers(const FontInstance& font, std::u16string_view cluster) {
  return first_missing(font, cluster) == 0 ||
         (cluster.size() > 1 && first_missing(font, to_nfc(cluster)) == 0);
}

}  // namespace

FontFinder::FontFinder(FontScope& scope, const TextStyle& style, std::string_view han_language,
                       const FontSynthesis& extra)
    : library_(scope.library), style_(style), han_language_(han_language), extra_(extra) {
  for (const std::string& name : style.families) families_.push_back(classic_family_name(name));
  if (families_.empty()) families_.emplace_back("sans-serif");
  for (FontScope* outer = &scope; outer; outer = outer->parent.get()) {
    for (FontSource& added : outer->added) added_.push_back(&added);
  }
}

FontSource* FontFinder::source(std::size_t index) const {
  if (index < added_.size()) return added_[index];
  return index - added_.size() < library_.loader_count() ? &library_.loader(index - added_.size()) : nullptr;
}

FontPointer FontFinder::open(std::span<const Face> faces) const {
  const Face& face = best_face(faces, style_);
  FaceSettings settings = settings_for(face, style_);
  settings.synthesis.bold |= extra_.bold;
  if (settings.synthesis.italic_degrees == 0) settings.synthesis.italic_degrees = extra_.italic_degrees;
  FontPointer font = face.source->open(face.descriptor.id, settings);
  // Only an open font tells its axes. The size goes first, so that the style's own `opsz` overrides it.
  const smalti_font_axis* axis = style_.optical_sizing ? font->optical_size_axis() : nullptr;
  if (!axis) return font;
  const float size = std::max(axis->least, std::min(static_cast<float>(style_.size), axis->most));
  settings.variations.insert(settings.variations.begin(), {axis->tag, size});
  return face.source->open(face.descriptor.id, settings);
}

const std::vector<Face>& FontFinder::family(const std::string& name) {
  const auto [entry, is_new] = faces_.try_emplace(name);
  if (!is_new) return entry->second;
  for (std::size_t i = 0; FontSource* queried = source(i); ++i) {
    if (const std::vector<Face> faces = queried->find_family(name); !faces.empty())
      return entry->second = composite_face(faces, style_);
  }
  return entry->second;
}

const FontPointer& FontFinder::font_of(const Face& part) {
  FontPointer& font = fonts_[&part];
  if (!font) font = open({&part, 1});
  return font;
}

void FontFinder::report_missing(std::span<const std::string> names, LogLevel level) {
  for (const std::string& name : names) {
    if (!sdk::is_generic_family(name))
      library_.log_once(level,
                        fmt::format("the font family '{}' is not installed, so another is used", name));
  }
}

template <class Test>
FontPointer FontFinder::search_fallbacks(char32_t character, bool color, const Test& accepts) {
  const std::string language = language_of(character, style_.language, han_language_);
  for (std::size_t i = 0; FontSource* queried = source(i); ++i) {
    for (const Face& offered : queried->find_fallback(character, language, color)) {
      if (character != 0 && !offered.allows(character)) continue;
      FontPointer& styled = found_[{queried, offered.family}];
      if (!styled) {
        std::vector<Face> faces = queried->find_family(offered.family);
        faces.push_back(offered);
        styled = open(faces);
      }
      if (accepts(*styled)) return styled;
      // A family's bold or italic face often covers fewer characters than the face that the loader returned.
      if (FontPointer plain = open({&offered, 1}); accepts(*plain)) return plain;
    }
  }
  return nullptr;
}

template <class Test>
FontPointer FontFinder::search(char32_t character, bool color, const Test& accepts) {
  for (const std::string& name : families_) {
    for (const Face& part : family(name)) {
      if (part.allows(character) && accepts(*font_of(part))) return font_of(part);
    }
  }
  const bool has_family =
      std::ranges::any_of(families_, [this](const std::string& name) { return !family(name).empty(); });
  if (!has_family && accepts(*primary())) return primary();
  return search_fallbacks(character, color, accepts);
}

const FontPointer& FontFinder::primary() {
  if (!primary_) primary_ = find_primary();
  return primary_;
}

FontPointer FontFinder::find_primary() {
  for (auto name = families_.begin(); name != families_.end(); ++name) {
    const std::vector<Face>& parts = family(*name);
    if (parts.empty()) continue;
    report_missing({families_.begin(), name}, LogLevel::info);
    // CSS's "first available font" is one that may be used for a space.
    const auto with_space = std::ranges::find_if(parts, [](const Face& part) { return part.allows(' '); });
    return font_of(with_space == parts.end() ? parts.front() : *with_space);
  }
  report_missing(families_, LogLevel::warning);
  if (const std::vector<Face>& parts = family("sans-serif"); !parts.empty()) return font_of(parts.front());
  for (const char32_t character : {U'a', U'\0'}) {
    if (FontPointer font = search_fallbacks(character, false, [](const FontInstance&) { return true; }))
      return font;
  }
  library_.fail_without_fonts();
}

FontPointer FontFinder::font_for(std::u16string_view cluster) {
  const char32_t base = character_at(cluster, 0);
  const auto whole = [cluster](const FontInstance& font) { return covers(font, cluster); };
  const Presentation preferred = style_.variant.emoji == FontVariant::Emoji::emoji  ? Presentation::emoji
                                 : style_.variant.emoji == FontVariant::Emoji::text ? Presentation::text
                                                                                    : Presentation::either;
  if (const Presentation wanted = presentation_of(cluster, preferred); wanted != Presentation::either) {
    const bool color = wanted == Presentation::emoji;
    const auto as_wanted = [&](const FontInstance& font) { return font.has_color() == color && whole(font); };
    if (FontPointer font = search(base, color, as_wanted)) return font;
  }
  if (FontPointer font = search(base, false, whole)) return font;

  // No font found for the base covers the whole cluster, so search by the combining mark that is missing.
  FontPointer partial =
      search(base, false, [base](const FontInstance& font) { return has_character(font, base); });
  const char32_t missing = partial ? first_missing(*partial, cluster) : base;
  if (FontPointer font = partial ? search_fallbacks(missing, false, whole) : nullptr) return font;
  library_.log_once(LogLevel::warning,
                    fmt::format("no font has the character U+{:04X}", static_cast<std::uint32_t>(missing)));
  return partial;
}

}  // namespace smalti::detail
