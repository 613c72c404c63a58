// Caret movement by grapheme cluster and by word.
#include <algorithm>

#include "text/paragraph_data.hpp"
#include "text/unicode.hpp"

namespace smalti {
namespace {

const detail::TextBoundaries& boundaries_of(const detail::ParagraphData& data) {
  std::call_once(data.boundaries_found, [&data] {
    const std::vector<std::uint32_t>& source = data.source_offsets;
    detail::TextBoundaries found{.segments = {source.front()}};
    const std::vector<bool> starts = detail::cluster_starts(data.text);
    for (std::size_t at = 0; at < source.size(); ++at) {
      if (starts[at]) found.graphemes.push_back(source[at]);
    }
    for (const auto [end, is_word] : detail::word_segments(data.text)) {
      if (is_word) found.words.push_back({found.segments.back(), source[end]});
      found.segments.push_back(source[end]);
    }
    data.boundaries = std::move(found);
  });
  return data.boundaries;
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
  return word == words.end() ? data_->source_offsets.back() : word->end;
}

std::size_t Paragraph::previous_word(std::size_t offset) const {
  const std::vector<TextRange>& words = boundaries_of(*data_).words;
  const auto after = std::ranges::lower_bound(words, offset, {}, &TextRange::begin);
  return after == words.begin() ? data_->source_offsets.front() : std::prev(after)->begin;
}

TextRange Paragraph::word_at(std::size_t offset) const {
  const std::vector<std::uint32_t>& all = boundaries_of(*data_).segments;
  if (all.size() == 1) return {all[0], all[0]};
  const auto end = std::upper_bound(all.begin() + 1, all.end() - 1, offset);
  return {*std::prev(end), *end};
}

}  // namespace smalti
