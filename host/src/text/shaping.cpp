// Itemisation and shaping: from characters to positioned glyphs.
//
// A shaper takes text of one direction, script, font and size, so the paragraph is first split into such
// items:
// - The bidi algorithm (UAX #9, through ICU) gives each code unit an embedding level. Odd levels are
//   right-to-left. Items stay in logical order; they are reordered line by line, after breaking
//   (lines/visual_line.cpp).
// - Characters of the Common and Inherited scripts, such as punctuation and marks, take the preceding script,
//   or the paragraph's first one.
// - The font of each grapheme cluster comes from the fallback chain.
// - Features and language also split items, and so do a span's edges and its vertical alignment (CSS Text 3
//   §7.3). Colour and decoration do not, so Arabic joins across spans.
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
#include "text/bidi.hpp"
#include "text/font_features.hpp"

namespace smalti::detail {
namespace {

constexpr double small_caps_scale = 0.7;

bool same_shaping_style(const TextStyle& a, const TextStyle& b) {
  return &a == &b || (a.features == b.features && a.language == b.language && a.small_caps == b.small_caps &&
                      a.variant == b.variant && (a.letter_spacing == 0) == (b.letter_spacing == 0));
}

Script first_script_in(std::u16string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    if (const Script script = script_of(next_character(text, at)); script >= 0) return script;
  }
  return -1;
}

bool separates_glyphs(const InlineMark& mark, const InlineNode& node) {
  if (mark.kind == InlineMark::Kind::point) return false;
  return node.box->vertical_align != VerticalAlign{} ||
         (side_of(mark, node) == left_side ? node.has_left_edge : node.has_right_edge);
}

/// Returns the size at which the cluster is shaped, and upper-cases it if that is a synthetic small
/// capital's.
double apply_small_caps(ShapedContent& text, std::uint32_t at, const FontInstance& font) {
  const TextStyle& style = text.style_at(at);
  const bool has_caps = style.small_caps || style.variant.caps != FontVariant::Caps::normal;
  if (!has_caps || !is_synthetic_small_cap(style, font, text.string[at])) return style.size;
  if (text.capitalized.empty()) text.capitalized = text.string;
  text.capitalized[at] = static_cast<char16_t>(to_upper(text.string[at]));
  return std::round(style.size * small_caps_scale);
}

void itemize(ShapedContent& text, std::span<const std::uint8_t> levels) {
  Script script = first_script_in(text.string);
  auto mark = text.marks.begin();
  bool was_isolated = true;
  DeadlinePoller poll;
  for (std::uint32_t at = 0, end = 0; at < text.size(); at = end) {
    poll();
    end = text.cluster_end(at);
    const TextUnit& unit = text.units[at];
    const FontFallbackChain& chain = *text.fonts[unit.node].chain;
    const char32_t base = character_at(text.string, at);
    if (const Script own = script_of(base); own >= 0) script = own;
    ShapedItem* last = text.items.empty() ? nullptr : &text.items.back();

    // An invisible character keeps the previous font, so that it does not split letters that must be shaped
    // together.
    const FontPointer* font = unit.is_atomic ? &chain.primary()
                              : last && end == at + 1 && is_invisible(base)
                                  ? last->font
                                  : chain.font_for(text.cluster(at));
    const double size = apply_small_caps(text, at, **font);
    const std::uint8_t level = levels.empty() ? 0 : levels[at];
    const bool is_isolated = unit.is_atomic || end - at >= max_cluster_length;
    bool joins = !std::exchange(was_isolated, is_isolated) && !is_isolated;
    for (; mark != text.marks.end() && mark->offset == at; ++mark)
      joins = joins && !separates_glyphs(*mark, text.nodes[mark->node]);
    if (joins && *last->font == *font && last->size == size && last->level == level &&
        last->script == script && same_shaping_style(text.style_at(last->begin), text.style_at(at))) {
      last->end = end;
    } else {
      text.items.push_back({at, end, font, size, level, script});
    }
  }
}

double spacing_after(const PreparedText& text, std::uint32_t at, Script script) {
  const TextStyle& style = text.style_at(at);
  const bool is_space = text.string[at] == ' ' || text.string[at] == no_break_space;
  return (is_space ? style.word_spacing : 0) + (is_space || !is_cursive(script) ? style.letter_spacing : 0);
}

std::optional<double> plain_width_of(const ShapedContent& text) {
  if (text.nodes.size() > 1 || text.has_tabs || text.string.empty() || text.units[text.size() - 1].hangs ||
      text.string.find('\n') != std::u16string::npos) {
    return std::nullopt;
  }
  double width = 0;
  for (const float advance : text.advances) width += advance;
  return width;
}

}  // namespace

std::span<const smalti_shaped_glyph> ShapedItem::glyphs_in(std::uint32_t from, std::uint32_t to) const {
  if (from == begin && to == end) return *glyphs;
  const auto before = [this](std::uint32_t at) {
    return std::ranges::partition_point(*glyphs, [&](const smalti_shaped_glyph& glyph) {
      return (begin + glyph.cluster < at) != right_to_left();
    });
  };
  return right_to_left() ? std::span(before(to), before(from)) : std::span(before(from), before(to));
}

bool ShapedItem::is_safe_to_break(std::uint32_t at) const {
  const std::span<const smalti_shaped_glyph> starting = glyphs_in(at, at + 1);
  return !starting.empty() && !starting.front().unsafe_to_break;
}

ShapedContent::ShapedContent(PreparedText prepared, std::span<const ChainPointer> chains, double scale,
                             ShapeCache& cache)
    : PreparedText(std::move(prepared)), device_scale(scale), advances(size()) {
  fonts.reserve(nodes.size());
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    const TextStyle& style = *nodes[node].style;
    fonts.push_back(
        {chains[node], strut_metrics(*chains[node]->primary(), style.size, style.line_height, scale)});
  }
  const std::vector<std::uint8_t> levels = resolve_levels(*this);
  for (std::uint32_t at = 0; at < levels.size() && paragraph.bidi == UnicodeBidi::plaintext; ++at) {
    if (at == size() || string[at] == '\n') directions.emplace_back(at, levels[at] % 2 == 1);
  }
  itemize(*this, levels);
  for (ShapedItem& item : items) {
    if (units[item.begin].is_atomic) continue;
    item.extent = strut_metrics(**item.font, item.size, std::nullopt, scale).extent;
    shape(item, cache, advances);
  }
  has_tabs = string.find('\t') != std::u16string::npos;
  plain_width = plain_width_of(*this);
}

void ShapedContent::shape(ShapedItem& item, ShapeCache& cache, std::span<float> out) const {
  poll_deadline();
  const TextStyle& style = style_at(item.begin);
  const std::vector<smalti_font_setting> features = features_of(style, **item.font, item.script);
  const std::string language = language_of(character_at(string, item.begin), style.language, han_language);
  const char16_t* shown = capitalized.empty() ? string.data() : capitalized.data();
  item.glyphs = cache.shape(**item.font, {sizeof(smalti_shaping), item.right_to_left(),
                                          reinterpret_cast<const std::uint16_t*>(shown), size(), item.begin,
                                          item.end, tag_of(script_name(item.script)), language.c_str(),
                                          features.data(), static_cast<std::uint32_t>(features.size())});

  const auto has_advance = [this](std::uint32_t at) {
    return units[at].starts_cluster && !is_invisible(character_at(string, at));
  };
  // Spacing goes after a grapheme cluster's last code unit, so that it does not split a conjunct.
  double spacing = 0;
  for (std::uint32_t at = item.begin; at < item.end; ++at) {
    if (has_advance(at)) spacing = spacing_after(*this, at, item.script);
    const bool ends_grapheme = at + 1 == item.end || units[at + 1].starts_cluster;
    out[at] = ends_grapheme ? static_cast<float>(std::exchange(spacing, 0)) : 0;
  }
  const auto add_cluster = [&](std::uint32_t begin, std::uint32_t end,
                               std::span<const smalti_shaped_glyph> glyphs) {
    double width = 0;
    for (const smalti_shaped_glyph& glyph : glyphs) width += glyph.advance * item.size;
    // A ligature's width is shared among its letters, so that a caret can stand between them.
    int letters = 0;
    for (std::uint32_t at = begin; at < end; ++at) letters += has_advance(at) ? 1 : 0;
    for (std::uint32_t at = begin; at < end; ++at) {
      if (has_advance(at)) out[at] += static_cast<float>(width / letters);
    }
    if (letters == 0 && !units[begin].starts_cluster && !is_invisible(character_at(string, begin)))
      out[begin] += static_cast<float>(width);
  };
  item.for_each_cluster(item.begin, item.end, add_cluster);
}

const ShapedItem* ShapedContent::item_at(std::uint32_t at) const {
  return &*std::ranges::upper_bound(items, at, {}, &ShapedItem::end);
}

bool ShapedContent::is_right_to_left_at(std::uint32_t at) const {
  if (directions.empty()) return paragraph.right_to_left;
  return std::ranges::lower_bound(directions, std::pair(at, false))->second;
}

}  // namespace smalti::detail
