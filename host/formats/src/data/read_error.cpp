#include "data/read_error.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

namespace smalti::formats {
namespace {

/// The Damerau-Levenshtein distance: the fewest insertions, deletions, substitutions and adjacent
/// transpositions.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1), above(b.size() + 1), row(b.size() + 1);
  std::iota(above.begin(), above.end(), 0);
  const auto same = [&](std::size_t i, std::size_t j) { return to_lower(a[i - 1]) == to_lower(b[j - 1]); };
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (same(i, j) ? 0 : 1)});
      if (i > 1 && j > 1 && same(i, j - 1) && same(i - 1, j)) row[j] = std::min(row[j], older[j - 2] + 1);
    }
    std::swap(older, above);
    std::swap(above, row);
  }
  return above[b.size()];
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view spaces = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

std::string Quoted::operator()(std::string_view text) const {
  std::size_t end = std::min<std::size_t>(text.size(), 60);
  while (end < text.size() && (text[end] & 0xc0) == 0x80) ++end;
  std::string result = "'";
  for (const char c : text.substr(0, end)) result += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  return result + (end < text.size() ? "...'" : "'");
}

std::string with_data_urls_shortened(std::string message) {
  constexpr std::size_t kept = 60;
  for (std::size_t at = 0; at + kept < message.size(); ++at) {
    if (!equals_ignore_case(std::string_view(message).substr(at, 5), "data:") || message[at + 5] == ' ')
      continue;
    // A message goes on after a file's name with a colon and a space.
    const std::size_t last_colon = message.rfind(": "),
                      end = last_colon != message.npos && last_colon > at ? last_colon : message.size();
    std::size_t cut = at + kept;
    while (cut < end && (message[cut] & 0xc0) == 0x80) ++cut;
    if (end > cut + kept) message.replace(cut, end - cut, "...");
  }
  return message;
}

std::string odd_space_hint(std::string_view text, const std::string& place) {
  constexpr std::pair<std::string_view, const char*> spaces[] = {
      {"\u00a0", "a no-break space (U+00A0)"},   {"\u202f", "a narrow no-break space (U+202F)"},
      {"\u2002", "an en space (U+2002)"},        {"\u2003", "an em space (U+2003)"},
      {"\u2007", "a figure space (U+2007)"},     {"\u2009", "a thin space (U+2009)"},
      {"\u200b", "a zero-width space (U+200B)"}, {"\u3000", "an ideographic space (U+3000)"}};
  for (const auto& [space, name] : spaces) {
    if (text.find(space) != text.npos)
      return "; " + place + " has " + name + ", which does not count as a space";
  }
  return {};
}

std::string_view nearest_word(std::string_view wrong, std::span<const std::string_view> words) {
  if (wrong.size() > 64) return {};
  std::string_view nearest;
  std::size_t least = wrong.size() / 3 + 2;
  for (const std::string_view word : words) {
    if (const std::size_t distance = edit_distance(wrong, word); distance < std::min(least, word.size())) {
      least = distance;
      nearest = word;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view wrong, std::span<const std::string_view> words) {
  if (std::string hint = odd_space_hint(wrong); !hint.empty()) return hint;
  const std::string_view nearest = nearest_word(wrong, words);
  return nearest.empty() ? std::string() : "; did you mean " + quoted(nearest) + "?";
}

}  // namespace smalti::formats
