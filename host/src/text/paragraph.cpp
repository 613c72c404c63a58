#include <smalti/paragraph.hpp>

#include <algorithm>
#include <cmath>

#include "text/paragraph_data.hpp"

namespace smalti {
namespace {

using detail::ParagraphData;
using detail::TextCell;

std::span<const TextCell> cells_of(const ParagraphData& data, const TextLine& line) {
  const std::size_t index = &line - data.lines.data();
  const std::uint32_t first = index == 0 ? 0 : data.cell_ends[index - 1];
  return std::span(data.cells).subspan(first, data.cell_ends[index] - first);
}

/// The last line that begins at or before the offset, or else the first.
const TextLine& line_holding(const ParagraphData& data, std::size_t offset) {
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
  if (data_->open_line && (lines.empty() || point.y >= data_->open_line->rect.y))
    return data_->open_line->begin;
  const TextLine& line = *std::partition_point(
      lines.begin(), lines.end() - 1, [point](const TextLine& it) { return it.rect.bottom() <= point.y; });

  // The cells run from left to right, so this is the one under the point, or else the one at that end.
  const std::span<const TextCell> cells = cells_of(*data_, line);
  if (cells.empty()) return line.begin;
  const TextCell& cell = *std::find_if(cells.begin(), cells.end() - 1, [point](const TextCell& it) {
    return point.x < std::max(it.leading, it.trailing);
  });
  return std::abs(point.x - cell.leading) <= std::abs(point.x - cell.trailing) ? cell.begin : cell.end;
}

Rect Paragraph::caret(std::size_t offset) const {
  if (data_->open_line && (data_->lines.empty() || offset >= data_->open_line->begin))
    return data_->open_line->rect;
  const TextLine& line = line_holding(*data_, offset);
  offset = std::max(offset, line.begin);
  const TextCell* latest = nullptr;
  for (const TextCell& cell : cells_of(*data_, line)) {
    if (cell.begin <= offset && (!latest || cell.begin > latest->begin)) latest = &cell;
  }
  const double x = !latest ? line.rect.x : offset < latest->end ? latest->leading : latest->trailing;
  return {x, line.rect.y, 0, line.rect.height};
}

std::vector<Rect> Paragraph::selection(std::size_t begin, std::size_t end) const {
  if (begin > end) std::swap(begin, end);
  std::vector<Rect> rects;
  if (data_->lines.empty() || begin == end) return rects;
  for (const TextLine& line : std::span(&line_holding(*data_, begin), &line_holding(*data_, end) + 1)) {
    bool extending = false;
    for (const TextCell& cell : cells_of(*data_, line)) {
      const bool selected = cell.begin < end && cell.end > begin;
      const auto [left, right] = std::minmax(cell.leading, cell.trailing);
      if (selected && !extending) rects.push_back({left, line.rect.y, 0, line.rect.height});
      if (selected) rects.back().width = right - rects.back().x;
      extending = selected;
    }
  }
  return rects;
}

}  // namespace smalti
