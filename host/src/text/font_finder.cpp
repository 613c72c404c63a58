#include "text/font_finder.hpp"

#include <fmt/core.h>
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
  return face.source->open(face.descriptor.id, settings);
}

const FontPointer& FontFinder::family(const std::string& name) {
  const auto [entry, is_new] = found_.try_emplace({nullptr, name});
  if (!is_new) return entry->second;
  for (std::size_t i = 0; FontSource* queried = source(i); ++i) {
    if (const std::vector<Face> faces = queried->find_family(name); !faces.empty())
      return entry->second = open(faces);
  }
  if (!sdk::is_generic_family(name))
    library_.warn_once(fmt::format("the font family '{}' is not installed, so another is used", name));
  return entry->second;
}

template <class Test>
FontPointer FontFinder::search_fallbacks(char32_t character, bool color, const Test& accepts) {
  const std::string language = language_of(character, style_.language, han_language_);
  for (std::size_t i = 0; FontSource* queried = source(i); ++i) {
    for (const Face& offered : queried->find_fallback(character, language, color)) {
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
    if (const FontPointer& font = family(name); font && accepts(*font)) return font;
  }
  if (FontPointer font = primary(); accepts(*font)) return font;
  return search_fallbacks(character, color, accepts);
}

FontPointer FontFinder::primary() {
  for (const std::string& name : families_) {
    if (const FontPointer& font = family(name)) return font;
  }
  if (const FontPointer& font = family("sans-serif")) return font;
  for (const char32_t character : {U'a', U'\0'}) {
    if (FontPointer font = search_fallbacks(character, false, [](const FontInstance&) { return true; }))
      return font;
  }
  library_.fail_without_fonts();
}

FontPointer FontFinder::font_for(std::u16string_view cluster) {
  const char32_t base = character_at(cluster, 0);
  const auto whole = [cluster](const FontInstance& font) { return covers(font, cluster); };
  if (const Presentation wanted = presentation_of(cluster); wanted != Presentation::either) {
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
  library_.warn_once(fmt::format("no font has the character U+{:04X}", static_cast<std::uint32_t>(missing)));
  return partial;
}

}  // namespace smalti::detail
