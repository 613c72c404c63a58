// Turns a broken line from logical order into what is seen.
//
// 1. Slice the shaped items to the line's range. A slice reuses the paragraph's glyphs if the shaper marked
//    the cut as safe to break, and is reshaped otherwise, as when a ligature spans the break.
// 2. Reorder the slices by their bidi levels (UAX #9, rule L2).
// 3. Add the hyphen after the logically last word.
// 4. Justify, by sharing the free space equally among spaces and the gaps beside ideographs.
// 5. Align, and then truncate at the visual end to make room for an ellipsis.
//
// Justification and reshaping modify the advances in the ShapedText, so each line is arranged only once.
#include "text/visual_line.hpp"

#include <algorithm>

namespace smalti::detail {
namespace {

/// Like browsers, it does not reshape at a space, which keeps the kerning against that space.
bool needs_reshaping(const ShapedText& text, const ShapedItem& item, std::uint32_t cut) {
  return cut > item.begin && cut < item.end && text.string[cut] != ' ' && text.string[cut - 1] != ' ' &&
         !item.is_safe_to_break(cut);
}

ShapedItem slice(ShapedText& text, const ShapedItem& item, std::uint32_t begin, std::uint32_t end) {
  ShapedItem part = item;
  part.begin = std::max(begin, item.begin);
  part.end = std::min(end, item.end);
  if (!needs_reshaping(text, item, part.begin) && !needs_reshaping(text, item, part.end)) return part;
  // Reshaping would overwrite the tab advances that line breaking computed.
  const std::vector<TextUnit> before(&text.units[part.begin], &text.units[part.end]);
  text.shape(part);
  for (std::uint32_t at = part.begin; at < part.end; ++at) {
    if (text.string[at] == '\t') text.units[at] = before[at - part.begin];
  }
  return part;
}

std::vector<ShapedItem> visual_fragments(ShapedText& text, const BrokenLine& line) {
  std::vector<ShapedItem> logical;
  std::vector<std::uint8_t> levels;
  for (std::uint32_t at = line.begin; at < line.end; at = logical.back().end) {
    logical.push_back(slice(text, *text.item_at(at), line.begin, line.end));
    levels.push_back(logical.back().level);
  }
  std::vector<ShapedItem> fragments;
  for (const std::int32_t index : visual_order(levels)) fragments.push_back(std::move(logical[index]));
  return fragments;
}

/// In bidirectional text, the logically last word need not be at the visual end of the line.
std::size_t index_after_last_word(std::span<const ShapedItem> fragments) {
  const auto last = std::ranges::max_element(fragments, {}, &ShapedItem::end);
  if (last == fragments.end()) return 0;
  return static_cast<std::size_t>(last - fragments.begin()) + (last->right_to_left() ? 0 : 1);
}

void justify(ShapedText& text, const BrokenLine& line, double free_space) {
  const auto is_justification_opportunity = [&text, &line](std::uint32_t at) {
    const std::uint32_t next = text.cluster_end(at);
    if (text.string[at] == ' ' || text.string[at] == no_break_space) return true;
    return next < line.end &&
           (is_ideographic(character_at(text.string, at)) || is_ideographic(character_at(text.string, next)));
  };
  int count = 0;
  for (std::uint32_t at = line.begin; at < line.end; at = text.cluster_end(at))
    count += is_justification_opportunity(at) ? 1 : 0;
  for (std::uint32_t at = line.begin; at < line.end; at = text.cluster_end(at)) {
    if (is_justification_opportunity(at)) text.units[at].advance += static_cast<float>(free_space / count);
  }
}

/// Removes clusters from the visual end of the line until `excess` width is gone. The first cluster always
/// stays.
void truncate(ShapedText& text, std::vector<ShapedItem>& fragments, double excess, bool right_to_left) {
  if (right_to_left) std::ranges::reverse(fragments);
  while (excess > 0 && !fragments.empty()) {
    ShapedItem& fragment = fragments.back();
    std::uint32_t begin = fragment.begin, end = fragment.end;
    while (excess > 0 && begin < end && (fragments.size() > 1 || text.cluster_end(begin) < end)) {
      if (fragment.right_to_left() != right_to_left) {
        excess -= text.width_of(begin, text.cluster_end(begin));
        begin = text.cluster_end(begin);
      } else {
        do {
          excess -= text.units[--end].advance;
        } while (!text.units[end].starts_cluster);
      }
    }
    if (begin < end) {
      fragment = slice(text, fragment, begin, end);
      break;
    }
    fragments.pop_back();
  }
  if (right_to_left) std::ranges::reverse(fragments);
}

double width_of(const ShapedText& text, const VisualLine& line) {
  double width = line.suffix.width();
  for (const ShapedItem& fragment : line.fragments) width += text.width_of(fragment.begin, fragment.end);
  return width;
}

/// The fraction of the free space that goes before the line's start.
double alignment_factor(const ParagraphStyle& style) {
  switch (style.align) {
    case TextAlign::center: return 0.5;
    case TextAlign::end: return 1;
    case TextAlign::left: return style.right_to_left ? 1 : 0;
    case TextAlign::right: return style.right_to_left ? 0 : 1;
    default: return 0;
  }
}

}  // namespace

VisualLine arrange_line(ShapedText& text, const BrokenLine& line, const ParagraphStyle& style, double width,
                        bool clamped) {
  VisualLine visual{line, visual_fragments(text, line)};
  if (line.hyphenated) {
    visual.suffix = hyphen_before(text, line.next);
    visual.suffix_index = index_after_last_word(visual.fragments);
  }
  const double free_space = width - width_of(text, visual);
  if (style.align == TextAlign::justify && !line.forced && free_space > 0) justify(text, line, free_space);

  // The line is aligned before its ellipsis is added, and one that is too wide overflows at its end.
  const double indent = std::max(free_space, 0.0) * alignment_factor(style);
  constexpr double tolerance = 1.0 / 64;
  if (clamped || (style.ellipsis && free_space < -tolerance)) {
    visual.suffix = ellipsis_of(text);
    truncate(text, visual.fragments, indent + width_of(text, visual) - width - tolerance,
             style.right_to_left);
    visual.suffix_index = style.right_to_left ? 0 : visual.fragments.size();
  }
  visual.left = style.right_to_left ? width - indent - width_of(text, visual) : indent;
  return visual;
}

}  // namespace smalti::detail
