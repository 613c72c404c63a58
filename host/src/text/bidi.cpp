// `direction` and `unicode-bidi`, as CSS Writing Modes 3 §2.4.2 defines them: by the control characters that
// each span stands for. They go into a copy of the text, so that shaping and line breaking never see them.
#include "text/bidi.hpp"

#include <algorithm>

#include "base/deadline.hpp"
#include "text/unicode.hpp"

namespace smalti::detail {
namespace {

constexpr char16_t lre = 0x202a, rle = 0x202b, pdf = 0x202c, lro = 0x202d, rlo = 0x202e;
constexpr char16_t lri = 0x2066, rli = 0x2067, fsi = 0x2068, pdi = 0x2069;

std::u16string opening_controls(UnicodeBidi bidi, bool right_to_left) {
  switch (bidi) {
    case UnicodeBidi::normal: break;
    case UnicodeBidi::embed: return {right_to_left ? rle : lre};
    case UnicodeBidi::isolate: return {right_to_left ? rli : lri};
    case UnicodeBidi::bidi_override: return {right_to_left ? rlo : lro};
    case UnicodeBidi::isolate_override: return {fsi, right_to_left ? rlo : lro};
    case UnicodeBidi::plaintext: return {fsi};
  }
  return {};
}

std::u16string closing_controls(UnicodeBidi bidi) {
  if (bidi == UnicodeBidi::normal) return {};
  if (bidi == UnicodeBidi::isolate_override) return {pdf, pdi};
  return {bidi == UnicodeBidi::embed || bidi == UnicodeBidi::bidi_override ? pdf : pdi};
}

bool overrides_paragraph(const ParagraphStyle& style) {
  return style.bidi == UnicodeBidi::bidi_override || style.bidi == UnicodeBidi::isolate_override;
}

/// Where things went in the text with controls.
struct Places {
  std::vector<std::uint32_t> units;
  std::vector<std::pair<InlineMark*, std::size_t>> isolates;
};

/// The text with its controls, and a final line feed.
std::u16string with_controls(PreparedText& text, Places& places) {
  // A forced break ends every embedding, so those that are open start again after it.
  std::u16string open;
  if (overrides_paragraph(text.paragraph))
    open = opening_controls(UnicodeBidi::bidi_override, text.paragraph.right_to_left);
  std::u16string result = open;
  auto mark = text.marks.begin();
  DeadlinePoller poll;
  for (std::uint32_t at = 0; at <= text.size(); ++at) {
    poll();
    for (; mark != text.marks.end() && mark->offset == at; ++mark) {
      const InlineNode& node = text.nodes[mark->node];
      const std::u16string controls = opening_controls(node.box->bidi, node.right_to_left);
      const bool is_isolate = !controls.empty() && controls[0] >= lri;
      if (mark->kind == InlineMark::Kind::open) {
        if (is_isolate) places.isolates.emplace_back(&*mark, result.size());
        result += controls;
        open += controls;
      } else if (mark->kind == InlineMark::Kind::close) {
        result += closing_controls(node.box->bidi);
        if (is_isolate) places.isolates.emplace_back(&*mark, result.size() - 1);
        open.resize(open.size() - controls.size());
      }
    }
    places.units.push_back(static_cast<std::uint32_t>(result.size()));
    result += at < text.size() ? text.string[at] : u'\n';
    if (result.back() == '\n') result += open;
    if (result.size() > 1 << 30) throw std::bad_alloc();
  }
  return result;
}

}  // namespace

std::vector<std::uint8_t> resolve_levels(PreparedText& text) {
  if (std::ranges::none_of(text.nodes, &InlineNode::right_to_left) && !may_be_right_to_left(text.string))
    return {};
  Places places;
  places.units.reserve(text.units.size());
  const std::vector<std::uint8_t> all =
      bidi_levels(with_controls(text, places), text.paragraph.bidi == UnicodeBidi::plaintext
                                                   ? std::nullopt
                                                   : std::optional(text.paragraph.right_to_left));
  std::vector<std::uint8_t> levels(places.units.size());
  for (const auto& [mark, place] : places.isolates) mark->isolate_level = all[place];
  std::ranges::transform(places.units, levels.begin(), [&all](std::uint32_t place) { return all[place]; });
  return levels;
}

}  // namespace smalti::detail
