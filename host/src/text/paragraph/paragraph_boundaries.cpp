// Caret movement by grapheme cluster and by word.
#include <algorithm>

#include "text/paragraph/paragraph_data.hpp"
#include "text/unicode.hpp"

namespace smalti {
namespace {

detail::TextBoundaries find_boundaries(const detail::PreparedText& text) {
  detail::TextBoundaries found{.segments = {text.units.front().source}};
  const std::vector<bool> starts = detail::cluster_starts(text.string);
  for (std::size_t at = 0; at < text.units.size(); ++at) {
    if (starts.empty() || starts[at]) found.graphemes.push_back(text.units[at].source);
  }
  for (const auto [end, is_word] : detail::word_segments(text.string)) {
    if (is_word) found.words.push_back({found.segments.back(), text.units[end].source});
    found.segments.push_back(text.units[end].source);
  }
  return found;
}

const detail::TextBoundaries& boundaries_of(const detail::ParagraphData& data) {
  return data.boundaries.get([&data] { return find_boundaries(*data.text); });
}

}  // namespace

std::size_t Paragraph::next_grapheme(std::size_t offset) const {
  const std::vector<std::uint32_t>& all = boundaries_of(*data_).graphemes;
  return *std::upper_bound(all.begin(), all.end() - 1, offset);
}

std::size_t Paragraph::previous_grapheme(std::size_t offset) const {
  const std::vector<std::uint32_t>& all = boundaries_of(*data_).graphemes;
  return *std::prev(std::lower_bound(all.begin() + 1, all.end(), offset));
}

std::size_t Paragraph::next_word(std::size_t offset) const {
  const std::vector<TextRange>& words = boundaries_of(*data_).words;
  const auto word = std::ranges::upper_bound(words, offset, {}, &TextRange::end);
  return word == words.end() ? data_->text->units.back().source : word->end;
}

std::size_t Paragraph::previous_word(std::size_t offset) const {
  const std::vector<TextRange>& words = boundaries_of(*data_).words;
  const auto after = std::ranges::lower_bound(words, offset, {}, &TextRange::begin);
  return after == words.begin() ? data_->text->units.front().source : std::prev(after)->begin;
}

TextRange Paragraph::word_at(std::size_t offset) const {
  const std::vector<std::uint32_t>& all = boundaries_of(*data_).segments;
  if (all.size() == 1) return {all[0], all[0]};
  const auto end = std::upper_bound(all.begin() + 1, all.end() - 1, offset);
  return {*std::prev(end), *end};
}

}  // namespace smalti
