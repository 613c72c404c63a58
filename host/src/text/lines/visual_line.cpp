// Turns a broken line from logical order into what is seen.
//
// 1. Slice the shaped items to the line's range. A slice reuses the paragraph's glyphs if the shaper marked
//    the cut as safe to break, and is reshaped otherwise, as when a ligature spans the break. The hyphen
//    follows the logically last word.
// 2. Reorder the items by their bidi levels (UAX #9, rule L2).
// 3. Put the edges of spans round them (span_edges.cpp).
// 4. Justify, by sharing the free space equally among spaces and the gaps beside ideographs.
// 5. Align, and then truncate at the visual end to make room for an ellipsis.
#include "text/lines/visual_line.hpp"

#include <algorithm>

#include "text/lines/span_edges.hpp"

namespace smalti::detail {
namespace {

using ItemKind = LineItem::Kind;

/// Like browsers, it does not reshape at a space, which keeps the kerning against that space.
bool needs_reshaping(const ShapedContent& text, const ShapedItem& item, std::uint32_t cut) {
  return cut > item.begin && cut < item.end && text.string[cut] != ' ' && text.string[cut - 1] != ' ' &&
         !item.is_safe_to_break(cut);
}

/// A placeholder goes with the text before it, or at the start of a line with the text after it.
void level_placeholders(std::span<LineItem> items, bool right_to_left) {
  const auto first =
      std::ranges::find_if(items, [](const LineItem& it) { return it.kind != ItemKind::placeholder; });
  std::uint8_t level = first != items.end() ? first->level : static_cast<std::uint8_t>(right_to_left);
  for (LineItem& item : items) {
    if (item.kind == ItemKind::placeholder) item.level = level;
    level = item.level;
  }
}

void reorder(std::vector<LineItem>& items) {
  if (items.size() < 2 || std::ranges::all_of(items, [](const LineItem& it) { return it.level == 0; }))
    return;
  std::vector<std::uint8_t> levels(items.size());
  std::ranges::transform(items, levels.begin(), &LineItem::level);
  std::vector<LineItem> visual;
  visual.reserve(items.size());
  for (const std::int32_t index : visual_order(levels)) visual.push_back(items[index]);
  items = std::move(visual);
}

double total_width(std::span<const LineItem> items) {
  double width = 0;
  for (const LineItem& item : items) width += item.width;
  return width;
}

TextAlign alignment_of(const ParagraphStyle& style, const BrokenLine& line) {
  if (!line.forced) return style.align;
  return style.align_last.value_or(style.align == TextAlign::justify ? TextAlign::start : style.align);
}

/// The fraction of the free space that goes before the line's start.
double alignment_factor(TextAlign align, bool right_to_left) {
  switch (align) {
    case TextAlign::center: return 0.5;
    case TextAlign::end: return 1;
    case TextAlign::left: return right_to_left ? 1 : 0;
    case TextAlign::right: return right_to_left ? 0 : 1;
    default: return 0;
  }
}

/// Sets the items side by side, `offset` from the line's start edge. Returns their left edge.
double position(std::span<LineItem> items, const FittedLine& line, double offset) {
  const double left =
      line.left + (line.right_to_left ? line.space.width - offset - total_width(items) : offset);
  double x = left;
  for (LineItem& item : items) item.x = std::exchange(x, x + item.width);
  return left;
}

}  // namespace

const ShapedItem* LineArranger::slice(const ShapedItem& item, std::uint32_t begin, std::uint32_t end) {
  begin = std::max(begin, item.begin);
  end = std::min(end, item.end);
  if (!needs_reshaping(text_, item, begin) && !needs_reshaping(text_, item, end)) return &item;
  ShapedItem& part = edits_.keep(item);
  part.begin = begin;
  part.end = end;
  // Reshaping would overwrite the advances of tabs.
  const std::span<float> advances = edits_.edit_advances();
  const std::vector<float> before(advances.begin() + begin, advances.begin() + end);
  text_.shape(part, cache_, advances);
  for (std::uint32_t at = begin; at < end; ++at) {
    if (text_.string[at] == '\t') advances[at] = before[at - begin];
  }
  return &part;
}

void LineArranger::set_tab_advances(const FittedLine& line) {
  const std::span<float> advances = edits_.edit_advances();
  double x = line.space.start + line.space.indent;
  const auto on_piece = [&](const ShapedItem&, std::uint32_t begin, std::uint32_t end) {
    if (text_.units[begin].is_atomic) x += context_.atomic_advance(text_.units[begin].node);
    for (std::uint32_t at = begin; at < end; x += advances[at++]) {
      if (text_.string[at] == '\t') advances[at] = static_cast<float>(tab_advance(text_, at, x));
    }
  };
  walk_line(text_, line.range, [&](const InlineMark& mark) { x += context_.advance_of(mark); }, on_piece);
}

void LineArranger::collect(const FittedLine& line, std::vector<LineItem>& items) {
  const BrokenLine& range = line.range;
  std::uint32_t current = open_node_at(text_, range.begin);
  // The innermost open span needs a placeholder, unless something lies inside it.
  const auto keep_place = [&] {
    const auto last = std::find_if(items.rbegin(), items.rend(),
                                   [](const LineItem& it) { return it.kind != ItemKind::isolate; });
    if (current != 0 && (last == items.rend() || last->node < current))
      items.push_back({.kind = ItemKind::placeholder, .node = current});
  };
  const auto on_mark = [&](const InlineMark& mark) {
    if (mark.kind == InlineMark::Kind::point)
      items.push_back({.kind = ItemKind::placeholder, .node = mark.node});
    if (mark.kind == InlineMark::Kind::close) keep_place();
    if (mark.isolate_level) items.push_back({.kind = ItemKind::isolate, .level = *mark.isolate_level});
    if (mark.kind == InlineMark::Kind::open) current = mark.node;
    if (mark.kind == InlineMark::Kind::close) current = text_.nodes[current].parent;
  };
  const ShapedItem* sliced = nullptr;
  const auto on_piece = [&](const ShapedItem& item, std::uint32_t begin, std::uint32_t end) {
    if (const std::uint32_t node = text_.units[begin].node; text_.units[begin].is_atomic) {
      items.push_back({.kind = ItemKind::atomic,
                       .level = item.level,
                       .node = node,
                       .width = context_.atomic_advance(node)});
      return;
    }
    if (!sliced || sliced->end <= begin) sliced = slice(item, range.begin.offset, range.end);
    items.push_back(
        {ItemKind::text, item.level, false, current, begin, end, sliced, edits_.width_of(begin, end)});
    if (range.hyphenated && end == range.end) {
      items.push_back({.kind = ItemKind::hyphen,
                       .level = item.level,
                       .node = current,
                       .width = hyphen_of(text_, current).width()});
    }
  };
  walk_line(text_, range, on_mark, on_piece);
  keep_place();
}

void LineArranger::justify(const BrokenLine& line, double free_space, std::vector<LineItem>& items) {
  const auto is_opportunity = [this, &line](std::uint32_t at) {
    const std::uint32_t next = text_.cluster_end(at);
    if (text_.string[at] == ' ' || text_.string[at] == no_break_space) return true;
    return next < line.end && !text_.units[at].is_atomic &&
           (is_ideographic(character_at(text_.string, at)) ||
            is_ideographic(character_at(text_.string, next)));
  };
  int count = 0;
  for (std::uint32_t at = line.begin.offset; at < line.end; at = text_.cluster_end(at))
    count += is_opportunity(at) ? 1 : 0;
  const std::span<float> advances = edits_.edit_advances();
  for (std::uint32_t at = line.begin.offset; at < line.end; at = text_.cluster_end(at)) {
    if (is_opportunity(at)) advances[at] += static_cast<float>(free_space / count);
  }
  for (LineItem& item : items) {
    if (item.kind == ItemKind::text) item.width = edits_.width_of(item.begin, item.end);
  }
}

/// Removes from the visual end of the line until `excess` width is gone, and adds the ellipsis there. The
/// first cluster or atomic span always stays.
void LineArranger::truncate(std::vector<LineItem>& items, double excess, bool right_to_left) {
  if (right_to_left) std::ranges::reverse(items);
  std::size_t first = 0;
  while (first < items.size() && items[first].kind != ItemKind::text && items[first].kind != ItemKind::atomic)
    ++first;
  const double ellipsis_width = ellipsis_of(text_).width();
  excess += ellipsis_width;
  while (items.size() > first + 1 && excess > 0 &&
         (items.back().kind != ItemKind::text || items.back().width <= excess)) {
    excess -= items.back().width;
    items.pop_back();
  }
  if (excess > 0 && !items.empty() && items.back().kind == ItemKind::text) {
    LineItem& item = items.back();
    const bool keeps_one = items.size() == first + 1;
    while (excess > 0 && item.begin < item.end && (!keeps_one || text_.cluster_end(item.begin) < item.end)) {
      const std::uint32_t begin = item.begin, end = item.end;
      if (item.right_to_left() != right_to_left) {
        item.begin = text_.cluster_end(begin);
      } else {
        while (!text_.units[--item.end].starts_cluster) {
        }
      }
      excess -= edits_.width_of(begin, item.begin) + edits_.width_of(item.end, end);
    }
    if (item.begin < item.end) item.shaped = slice(*item.shaped, item.begin, item.end);
    item.width = edits_.width_of(item.begin, item.end);
  }
  items.push_back({.kind = ItemKind::ellipsis, .width = ellipsis_width});
  if (right_to_left) std::ranges::reverse(items);
}

void LineArranger::arrange(const FittedLine& line, VisualLine& out) {
  std::vector<LineItem>& items = out.items;
  items.clear();
  out.untruncated.clear();
  if (text_.has_tabs) set_tab_advances(line);
  collect(line, items);
  level_placeholders(items, line.right_to_left);
  reorder(items);
  std::erase_if(items, [](const LineItem& it) { return it.kind == ItemKind::isolate; });
  if (text_.nodes.size() > 1) items = with_span_edges(context_, line.range, items);

  const TextAlign align = alignment_of(text_.paragraph, line.range);
  const double free_space = line.space.width - line.space.indent - total_width(items);
  if (align == TextAlign::justify && free_space > 0) justify(line.range, free_space, items);

  // The line is aligned before its ellipsis is added, and one that is too wide overflows at its end.
  const double offset =
      line.space.indent + std::max(free_space, 0.0) * alignment_factor(align, line.right_to_left);
  if (line.clamped || (ellipsis_ && free_space < -overflow_tolerance && !line.phantom)) {
    position(items, line, offset);
    out.untruncated = items;
    truncate(items, offset + total_width(items) - line.space.width - overflow_tolerance, line.right_to_left);
  }
  out.left = position(items, line, offset);
  out.width = total_width(items);
}

}  // namespace smalti::detail
