#include "text/shaping.hpp"

#include <algorithm>
#include <cmath>

#include "text/face_matching.hpp"

namespace smalti::detail {
namespace {

constexpr double small_caps_scale = 0.7;

bool shapes_alike(const TextStyle& a, const TextStyle& b) {
  return &a == &b || (a.features == b.features && a.language == b.language && a.small_caps == b.small_caps &&
                      (a.letter_spacing == 0) == (b.letter_spacing == 0));
}

std::vector<smalti_font_setting> features_of(const TextStyle& style, Script script) {
  std::vector<smalti_font_setting> features;
  if (style.letter_spacing != 0 && !is_cursive(script)) {
    features = {{tag_of("liga"), 0}, {tag_of("clig"), 0}, {tag_of("calt"), 0}};
  }
  if (style.small_caps) features.push_back({tag_of("smcp"), 1});
  for (const smalti_font_setting& feature : tagged(style.features)) features.push_back(feature);
  return features;
}

Script first_script_in(std::u16string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (const Script script = script_of(next_character(text, at)); script >= 0) return script;
  }
  return -1;
}

/// Makes a lower-case letter a capital if the font has no small ones of its own, and says whether it did.
bool imitate_small_cap(char16_t& letter, const FontInstance& font) {
  const char32_t capital = to_upper(letter);
  if (capital == letter || font.table().has_feature(font.table().self, tag_of("smcp")) != 0) return false;
  letter = static_cast<char16_t>(capital);
  return true;
}

std::vector<ShapedItem> itemize(ShapedText& text, bool right_to_left) {
  const std::vector<std::uint8_t> levels = bidi_levels(text.string, right_to_left);
  std::vector<ShapedItem> items;
  Script script = first_script_in(text.string);
  bool stands_apart = false;
  for (std::uint32_t at = 0; at < text.size(); at = text.cluster_end(at)) {
    const TextStyle& style = text.style_at(at);
    const FontFallbackChain& chain = *text.chains[text.units[at].run];
    const char32_t base = character_at(text.string, at);
    if (const Script own = script_of(base); own >= 0) script = own;
    ShapedItem* last = items.empty() ? nullptr : &items.back();

    // What has no glyph stays with the font before it, so that it does not part letters that shape together.
    const FontPointer* font = last && is_invisible(base) && text.cluster_end(at) == at + 1
                                  ? last->font
                                  : chain.font_for(text.cluster(at));
    const bool shrunk = style.small_caps && imitate_small_cap(text.string[at], **font);
    const double size = shrunk ? std::round(style.size * small_caps_scale) : style.size;
    const std::uint8_t level = levels.empty() ? 0 : levels[at];
    const bool follows_apart =
        std::exchange(stands_apart, text.units[at].is_padding || text.cluster(at).size() >= longest_cluster);
    if (last && *last->font == *font && last->size == size && last->level == level &&
        last->script == script && shapes_alike(text.style_at(last->begin), style) && !stands_apart &&
        !follows_apart) {
      last->end = text.cluster_end(at);
    } else {
      items.push_back({at, text.cluster_end(at), font, size, level, script});
    }
  }
  return items;
}

double spacing_after(const PreparedText& text, std::uint32_t at, Script script) {
  const TextStyle& style = text.style_at(at);
  const bool is_space = text.string[at] == ' ' || text.string[at] == no_break_space;
  return (is_space ? style.word_spacing : 0) + (is_space || !is_cursive(script) ? style.letter_spacing : 0);
}

}  // namespace

std::span<const smalti_shaped_glyph> ShapedItem::visible_glyphs() const {
  const auto before = [this](std::uint32_t at) {
    return std::ranges::partition_point(*glyphs, [&](const smalti_shaped_glyph& glyph) {
      return (glyph_base + glyph.cluster < at) != right_to_left();
    });
  };
  return right_to_left() ? std::span(before(end), before(begin)) : std::span(before(begin), before(end));
}

bool ShapedItem::is_safe_to_cut(std::uint32_t at) const {
  ShapedItem here = *this;
  here.begin = at;
  here.end = at + 1;
  const std::span<const smalti_shaped_glyph> starting = here.visible_glyphs();
  return !starting.empty() && !starting.front().unsafe_to_break;
}

ShapedText::ShapedText(PreparedText prepared, std::span<const ChainPointer> run_chains, bool right_to_left,
                       ShapeCache& shapes)
    : PreparedText(std::move(prepared)), chains(run_chains), cache(shapes) {
  items = itemize(*this, right_to_left);
  for (ShapedItem& item : items) shape(item);
}

void ShapedText::shape(ShapedItem& item) {
  const TextStyle& style = style_at(item.begin);
  const std::vector<smalti_font_setting> features = features_of(style, item.script);
  const std::string language = language_of(character_at(string, item.begin), style.language, han_language);
  item.glyph_base = item.begin;
  item.glyphs =
      cache.shape(**item.font, {sizeof(smalti_shaping), item.right_to_left(),
                                reinterpret_cast<const std::uint16_t*>(string.data()), size(), item.begin,
                                item.end, tag_of(script_name(item.script)), language.c_str(), features.data(),
                                static_cast<std::uint32_t>(features.size())});

  const auto takes_room = [this](std::uint32_t at) {
    return units[at].starts_cluster && !is_invisible(character_at(string, at));
  };
  // Spacing waits for a grapheme's last unit, so that it does not part the letters of a conjunct.
  double spacing = 0;
  for (std::uint32_t at = item.begin; at < item.end; ++at) {
    if (units[at].is_padding) continue;
    if (takes_room(at)) spacing = spacing_after(*this, at, item.script);
    const bool ends_grapheme = at + 1 == item.end || units[at + 1].starts_cluster;
    units[at].advance = ends_grapheme ? static_cast<float>(std::exchange(spacing, 0)) : 0;
  }
  item.for_each_cluster([&](std::uint32_t begin, std::uint32_t end,
                            std::span<const smalti_shaped_glyph> glyphs) {
    double width = 0;
    for (const smalti_shaped_glyph& glyph : glyphs) width += glyph.advance * item.size;
    // A ligature's width is shared among its letters, so that a caret can stand between them.
    int letters = 0;
    for (std::uint32_t at = begin; at < end; ++at) letters += takes_room(at) ? 1 : 0;
    for (std::uint32_t at = begin; at < end; ++at) {
      if (takes_room(at)) units[at].advance += static_cast<float>(width / letters);
    }
    const bool inside_grapheme = !units[begin].starts_cluster && !is_invisible(character_at(string, begin));
    if (letters == 0 && inside_grapheme) units[begin].advance += static_cast<float>(width);
  });
}

const ShapedItem* ShapedText::item_at(std::uint32_t at) const {
  return &*std::ranges::upper_bound(items, at, {}, &ShapedItem::end);
}

}  // namespace smalti::detail
