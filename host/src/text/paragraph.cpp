#include <smalti/paragraph.hpp>

#include <algorithm>
#include <cmath>

#include "text/paragraph_data.hpp"

namespace smalti {
namespace {

using detail::ClusterBox;
using detail::ParagraphData;

std::span<const ClusterBox> cluster_boxes_of(const ParagraphData& data, const TextLine& line) {
  const std::size_t index = &line - data.lines.data();
  const std::uint32_t first = index == 0 ? 0 : data.line_cluster_ends[index - 1];
  return std::span(data.cluster_boxes).subspan(first, data.line_cluster_ends[index] - first);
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
