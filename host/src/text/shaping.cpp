// Itemisation and shaping: from characters to positioned glyphs.
//
// A shaper takes text of one direction, script, font and size, so the paragraph is first split into such
// items:
// - The bidi algorithm (UAX #9, through ICU) gives each code unit an embedding level. Odd levels are
//   right-to-left. Items stay in logical order; they are reordered line by line, after breaking
//   (visual_line.cpp).
// - Characters of the Common and Inherited scripts, such as punctuation and marks, take the preceding script,
//   or the paragraph's first one.
// - The font of each grapheme cluster comes from the fallback chain.
// - Features and language also split items. Colour and decoration do not, so Arabic joins across spans.
//
// The font plugin shapes each item with its neighbouring text as context. Results are in ems and cached, so
// one result serves every size.
//
// Later stages work on characters, not glyphs: each glyph cluster's advance is stored on the code units that
// it covers, with letter and word spacing added. Line breaking and justification then only sum and adjust
// those advances. As CSS requires, letter spacing turns optional ligatures off, and is not applied to cursive
// scripts.
#include "text/shaping.hpp"

#include <algorithm>
#include <cmath>

#include "base/deadline.hpp"
#include "text/face_matching.hpp"

namespace smalti::detail {
namespace {

constexpr double small_caps_scale = 0.7;

bool same_shaping_style(const TextStyle& a, const TextStyle& b) {
  return &a == &b || (a.features == b.features && a.language == b.language && a.small_caps == b.small_caps &&
                      (a.letter_spacing == 0) == (b.letter_spacing == 0));
}

std::vector<smalti_font_setting> features_of(const TextStyle& style, Script script) {
  std::vector<smalti_font_setting> features;
  if (style.letter_spacing != 0 && !is_cursive(script)) {
    features = {{tag_of("liga"), 0}, {tag_of("clig"), 0}, {tag_of("calt"), 0}};
  }
  if (style.small_caps) features.push_back({tag_of("smcp"), 1});
  for (const smalti_font_setting& feature : to_abi_settings(style.features)) features.push_back(feature);
  return features;
}

Script first_script_in(std::u16string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (const Script script = script_of(next_character(text, at)); script >= 0) return script;
  }
  return -1;
}

/// Synthetic small caps: upper-cases the letter if the font has no `smcp` feature. Returns whether it did.
bool synthesize_small_cap(char16_t& letter, const FontInstance& font) {
  const char32_t capital = to_upper(letter);
  if (capital == letter || font.table().has_feature(font.table().self, tag_of("smcp")) != 0) return false;
  letter = static_cast<char16_t>(capital);
  return true;
}

std::vector<ShapedItem> itemize(ShapedText& text, bool right_to_left) {
  const std::vector<std::uint8_t> levels = bidi_levels(text.string, right_to_left);
  std::vector<ShapedItem> items;
  Script script = first_script_in(text.string);
  bool is_isolated = false;
  DeadlinePoller poll;
  for (std::uint32_t at = 0; at < text.size(); at = text.cluster_end(at)) {
    poll();
    const TextStyle& style = text.style_at(at);
    const FontFallbackChain& chain = *text.chains[text.units[at].run];
    const char32_t base = character_at(text.string, at);
    if (const Script own = script_of(base); own >= 0) script = own;
    ShapedItem* last = items.empty() ? nullptr : &items.back();

    // An invisible character keeps the previous font, so that it does not split letters that must be shaped
    // together.
    const FontPointer* font = last && is_invisible(base) && text.cluster_end(at) == at + 1
                                  ? last->font
                                  : chain.font_for(text.cluster(at));
    const bool is_small_cap = style.small_caps && synthesize_small_cap(text.string[at], **font);
    const double size = is_small_cap ? std::round(style.size * small_caps_scale) : style.size;
    const std::uint8_t level = levels.empty() ? 0 : levels[at];
    const bool follows_isolated = std::exchange(
        is_isolated, text.units[at].is_padding || text.cluster(at).size() >= max_cluster_length);
    if (last && *last->font == *font && last->size == size && last->level == level &&
        last->script == script && same_shaping_style(text.style_at(last->begin), style) && !is_isolated &&
        !follows_isolated) {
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

bool ShapedItem::is_safe_to_break(std::uint32_t at) const {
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
  poll_deadline();
  const TextStyle& style = style_at(item.begin);
  const std::vector<smalti_font_setting> features = features_of(style, item.script);
  const std::string language = language_of(character_at(string, item.begin), style.language, han_language);
  item.glyph_base = item.begin;
  item.glyphs =
      cache.shape(**item.font, {sizeof(smalti_shaping), item.right_to_left(),
                                reinterpret_cast<const std::uint16_t*>(string.data()), size(), item.begin,
                                item.end, tag_of(script_name(item.script)), language.c_str(), features.data(),
                                static_cast<std::uint32_t>(features.size())});

  const auto has_advance = [this](std::uint32_t at) {
    return units[at].starts_cluster && !is_invisible(character_at(string, at));
  };
  // Spacing goes after a grapheme cluster's last code unit, so that it does not split a conjunct.
  double spacing = 0;
  for (std::uint32_t at = item.begin; at < item.end; ++at) {
    if (units[at].is_padding) continue;
    if (has_advance(at)) spacing = spacing_after(*this, at, item.script);
    const bool ends_grapheme = at + 1 == item.end || units[at + 1].starts_cluster;
    units[at].advance = ends_grapheme ? static_cast<float>(std::exchange(spacing, 0)) : 0;
  }
  item.for_each_cluster([&](std::uint32_t begin, std::uint32_t end,
                            std::span<const smalti_shaped_glyph> glyphs) {
    double width = 0;
    for (const smalti_shaped_glyph& glyph : glyphs) width += glyph.advance * item.size;
    // A ligature's width is shared among its letters, so that a caret can stand between them.
    int letters = 0;
    for (std::uint32_t at = begin; at < end; ++at) letters += has_advance(at) ? 1 : 0;
    for (std::uint32_t at = begin; at < end; ++at) {
      if (has_advance(at)) units[at].advance += static_cast<float>(width / letters);
    }
    const bool inside_grapheme = !units[begin].starts_cluster && !is_invisible(character_at(string, begin));
    if (letters == 0 && inside_grapheme) units[begin].advance += static_cast<float>(width);
  });
}

const ShapedItem* ShapedText::item_at(std::uint32_t at) const {
  return &*std::ranges::upper_bound(items, at, {}, &ShapedItem::end);
}

}  // namespace smalti::detail
