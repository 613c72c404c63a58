#include <smalti/paragraph.hpp>

#include <algorithm>
#include <cmath>

#include "text/paragraph/paragraph_data.hpp"

namespace smalti {
namespace {

using detail::ClusterBox;
using detail::ParagraphData;

std::vector<ClusterBox> place_cluster_boxes(const ParagraphData& data) {
  const detail::ShapedContent& text = *data.text;
  std::vector<ClusterBox> boxes;
  for (const detail::LineItem& item : data.items) {
    const auto first = static_cast<std::ptrdiff_t>(boxes.size());
    double x = item.right_to_left() ? item.x + item.width : item.x;
    for (std::uint32_t at = item.begin, end = 0; at < item.end; at = end) {
      end = text.cluster_end(at);
      const double advance = data.edits.width_of(at, end);
      const double leading = std::exchange(x, item.right_to_left() ? x - advance : x + advance);
      boxes.push_back({text.units[at].source, text.units[end].source, static_cast<float>(leading),
                       static_cast<float>(x), item.line});
    }
    if (item.right_to_left()) std::reverse(boxes.begin() + first, boxes.end());
  }
  return boxes;
}

std::span<const ClusterBox> cluster_boxes_of(const ParagraphData& data, const TextLine& line) {
  return std::ranges::equal_range(data.cluster_boxes.get([&data] { return place_cluster_boxes(data); }),
                                  static_cast<std::uint32_t>(&line - data.lines.data()), {},
                                  &ClusterBox::line);
}

/// The last line that begins at or before the offset, or else the first.
const TextLine& line_containing(const ParagraphData& data, std::size_t offset) {
  return *std::prev(std::upper_bound(data.lines.begin() + 1, data.lines.end(), offset,
                                     [](std::size_t at, const TextLine& line) { return at < line.begin; }));
}

}  // namespace

Size Paragraph::size() const {
  return data_->size;
}

std::span<const TextLine> Paragraph::lines() const {
  return data_->lines;
}

std::span<const SpanFragment> Paragraph::fragments() const {
  return data_->fragments;
}

std::span<const SpanFragment> Paragraph::fragments(std::uint32_t span) const {
  return data_->fragments_of(span);
}

std::vector<TextRun> Paragraph::runs() const {
  std::vector<TextRun> runs;
  for (const detail::TextPaintItem& item : data_->paint().items) {
    const auto* glyphs = std::get_if<Glyphs>(&item.content);
    if (!glyphs) continue;
    runs.push_back({glyphs->origin, glyphs->run, glyphs->color, item.line});
    if (item.node != 0) runs.back().span = data_->text->nodes[item.node].span;
  }
  return runs;
}

std::size_t Paragraph::offset_at(Point point) const {
  const std::vector<TextLine>& lines = data_->lines;
  if (data_->trailing_empty_line && (lines.empty() || point.y >= data_->trailing_empty_line->rect.y))
    return data_->trailing_empty_line->begin;
  const TextLine& line = *std::partition_point(
      lines.begin(), lines.end() - 1, [point](const TextLine& it) { return it.rect.bottom() <= point.y; });

  // Clusters are in visual order, so this finds the one under the point, or the one at the nearer end.
  const std::span<const ClusterBox> cluster_boxes = cluster_boxes_of(*data_, line);
  if (cluster_boxes.empty()) return line.begin;
  const ClusterBox& box =
      *std::find_if(cluster_boxes.begin(), cluster_boxes.end() - 1,
                    [point](const ClusterBox& it) { return point.x < std::max(it.leading, it.trailing); });
  return std::abs(point.x - box.leading) <= std::abs(point.x - box.trailing) ? box.begin : box.end;
}

Rect Paragraph::caret(std::size_t offset) const {
  if (data_->trailing_empty_line && (data_->lines.empty() || offset >= data_->trailing_empty_line->begin))
    return data_->trailing_empty_line->rect;
  const TextLine& line = line_containing(*data_, offset);
  offset = std::max(offset, line.begin);
  const ClusterBox* latest = nullptr;
  for (const ClusterBox& box : cluster_boxes_of(*data_, line)) {
    if (box.begin <= offset && (!latest || box.begin > latest->begin)) latest = &box;
  }
  const double x = !latest ? line.rect.x : offset < latest->end ? latest->leading : latest->trailing;
  return {x, line.rect.y, 0, line.rect.height};
}

std::vector<Rect> Paragraph::selection(std::size_t begin, std::size_t end) const {
  if (begin > end) std::swap(begin, end);
  std::vector<Rect> rects;
  if (data_->lines.empty() || begin == end) return rects;
  for (const TextLine& line : std::span(&line_containing(*data_, begin), &line_containing(*data_, end) + 1)) {
    bool extending = false;
    for (const ClusterBox& box : cluster_boxes_of(*data_, line)) {
      const bool selected = box.begin < end && box.end > begin;
      const auto [left, right] = std::minmax(box.leading, box.trailing);
      if (selected && !extending) rects.push_back({left, line.rect.y, 0, line.rect.height});
      if (selected) rects.back().width = right - rects.back().x;
      extending = selected;
    }
  }
  return rects;
}

}  // namespace smalti
