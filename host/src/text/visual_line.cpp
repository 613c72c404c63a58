#include "text/visual_line.hpp"

#include <algorithm>

namespace smalti::detail {
namespace {

/// As browsers do, it keeps the shapes on either side of a space, and so the kerning with that space.
bool needs_reshaping(const ShapedText& text, const ShapedItem& item, std::uint32_t cut) {
  return cut > item.begin && cut < item.end && text.string[cut] != ' ' && text.string[cut - 1] != ' ' &&
         !item.is_safe_to_cut(cut);
}

ShapedItem part_of(ShapedText& text, const ShapedItem& item, std::uint32_t begin, std::uint32_t end) {
  ShapedItem part = item;
  part.begin = std::max(begin, item.begin);
  part.end = std::min(end, item.end);
  if (!needs_reshaping(text, item, part.begin) && !needs_reshaping(text, item, part.end)) return part;
  // Shaping would forget the advances that line breaking gave the tabs.
  const std::vector<TextUnit> before(&text.units[part.begin], &text.units[part.end]);
  text.shape(part);
  for (std::uint32_t at = part.begin; at < part.end; ++at) {
    if (text.string[at] == '\t') text.units[at] = before[at - part.begin];
  }
  return part;
}

std::vector<ShapedItem> visual_pieces(ShapedText& text, const BrokenLine& line) {
  std::vector<ShapedItem> logical;
  std::vector<std::uint8_t> levels;
  for (std::uint32_t at = line.begin; at < line.end; at = logical.back().end) {
    logical.push_back(part_of(text, *text.item_at(at), line.begin, line.end));
    levels.push_back(logical.back().level);
  }
  std::vector<ShapedItem> pieces;
  for (const std::int32_t index : visual_order(levels)) pieces.push_back(std::move(logical[index]));
  return pieces;
}

/// Where directions mix, the word that is read last need not lie at the line's end.
std::size_t place_after_last_word(std::span<const ShapedItem> pieces) {
  const auto last = std::ranges::max_element(pieces, {}, &ShapedItem::end);
  if (last == pieces.end()) return 0;
  return static_cast<std::size_t>(last - pieces.begin()) + (last->right_to_left() ? 0 : 1);
}

void justify(ShapedText& text, const BrokenLine& line, double spare) {
  const auto stretches_after = [&text, &line](std::uint32_t at) {
    const std::uint32_t next = text.cluster_end(at);
    if (text.string[at] == ' ' || text.string[at] == no_break_space) return true;
    return next < line.end &&
           (is_ideographic(character_at(text.string, at)) || is_ideographic(character_at(text.string, next)));
  };
  int count = 0;
  for (std::uint32_t at = line.begin; at < line.end; at = text.cluster_end(at))
    count += stretches_after(at) ? 1 : 0;
  for (std::uint32_t at = line.begin; at < line.end; at = text.cluster_end(at)) {
    if (stretches_after(at)) text.units[at].advance += static_cast<float>(spare / count);
  }
}

/// Drops characters from the line's end, as it is seen, until `excess` is gone. The first always stays.
void truncate(ShapedText& text, std::vector<ShapedItem>& pieces, double excess, bool right_to_left) {
  if (right_to_left) std::ranges::reverse(pieces);
  while (excess > 0 && !pieces.empty()) {
    ShapedItem& piece = pieces.back();
    std::uint32_t begin = piece.begin, end = piece.end;
    while (excess > 0 && begin < end && (pieces.size() > 1 || text.cluster_end(begin) < end)) {
      if (piece.right_to_left() != right_to_left) {
        excess -= text.width_of(begin, text.cluster_end(begin));
        begin = text.cluster_end(begin);
      } else {
        do {
          excess -= text.units[--end].advance;
        } while (!text.units[end].starts_cluster);
      }
    }
    if (begin < end) {
      piece = part_of(text, piece, begin, end);
      break;
    }
    pieces.pop_back();
  }
  if (right_to_left) std::ranges::reverse(pieces);
}

double width_of(const ShapedText& text, const VisualLine& line) {
  double width = line.suffix.width();
  for (const ShapedItem& piece : line.pieces) width += text.width_of(piece.begin, piece.end);
  return width;
}

/// The share of the spare room that goes before the start of the line.
double share_before(const ParagraphStyle& style) {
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
  VisualLine visual{line, visual_pieces(text, line)};
  if (line.hyphenated) {
    visual.suffix = hyphen_before(text, line.next);
    visual.suffix_place = place_after_last_word(visual.pieces);
  }
  const double spare = width - width_of(text, visual);
  if (style.align == TextAlign::justify && !line.forced && spare > 0) justify(text, line, spare);

  // The line is aligned before its ellipsis is added, and one that is too wide overflows at its end.
  const double indent = std::max(spare, 0.0) * share_before(style);
  constexpr double tolerance = 1.0 / 64;
  if (clamped || (style.ellipsis && spare < -tolerance)) {
    visual.suffix = ellipsis_of(text);
    truncate(text, visual.pieces, indent + width_of(text, visual) - width - tolerance, style.right_to_left);
    visual.suffix_place = style.right_to_left ? 0 : visual.pieces.size();
  }
  visual.left = style.right_to_left ? width - indent - width_of(text, visual) : indent;
  return visual;
}

}  // namespace smalti::detail
