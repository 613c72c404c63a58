#include "scene/font_entry.hpp"

#include <algorithm>
#include <charconv>

#include "css/properties/table.hpp"

namespace smalti::formats {
namespace {

/// A descriptor is one value of the property of that name, or two for a range.
template <class T>
std::pair<T, T> read_descriptor(DataNode value, std::string_view property, T TextStyle::* member) {
  try {
    Style style;
    Scanner in(value.text(), {});
    const auto read_one = [&] {
      parse_property(*find_property(property), in, style);
      return (*style.inherited.text).*member;
    };
    const T first = read_one();
    const T second = in.at_end() || std::is_same_v<T, bool> ? first : read_one();
    in.expect_end();
    return {first, second};
  } catch (const ReadError& read_error) {
    value.fail("bad value for a font: " + std::string(read_error.what()));
  }
}

/// U+41, U+0-7F or U+4??.
std::pair<char32_t, char32_t> read_unicode_range(DataNode value, std::string_view text) {
  const auto code_point = [&](std::string digits, char wildcard) {
    std::ranges::replace(digits, '?', wildcard);
    std::uint32_t code = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    if (!equals_ignore_case(text.substr(0, 2), "u+") || problem != std::errc() ||
        end != digits.data() + digits.size())
      value.fail("expected a range such as U+0400-04FF, but found " + quoted(text));
    return static_cast<char32_t>(code);
  };
  const std::string both(text.substr(std::min<std::size_t>(2, text.size())));
  const std::size_t dash = both.find('-');
  const std::pair range(code_point(both.substr(0, dash), '0'), code_point(both.substr(dash + 1), 'f'));
  if (range.first > range.second) value.fail("the range " + quoted(text) + " ends before it starts");
  return range;
}

std::vector<std::pair<char32_t, char32_t>> read_unicode_ranges(DataNode value) {
  std::vector<std::pair<char32_t, char32_t>> ranges;
  std::string_view rest = trimmed(value.text());
  if (rest.ends_with(';')) rest.remove_suffix(1);
  for (std::size_t comma = 0; comma != rest.npos; rest.remove_prefix(comma + 1)) {
    comma = rest.find(',');
    ranges.push_back(read_unicode_range(value, trimmed(rest.substr(0, comma))));
  }
  return ranges;
}

}  // namespace

FontEntry read_font_entry(DataNode entry) {
  if (entry.kind() != DataKind::mapping) return {entry};
  std::optional<DataNode> src;
  FontFileOptions options;
  for (const auto& [key, value] : entry.entries()) {
    std::string name(trimmed(key.text()));
    std::ranges::transform(name, name.begin(), to_lower);
    if (name.starts_with("font-")) name.erase(0, 5);
    if (name == "src") {
      src = value;
    } else if (name == "family") {
      options.family = trimmed(value.text());
    } else if (name == "weight") {
      options.weight = read_descriptor(value, "font-weight", &TextStyle::weight);
    } else if (name == "stretch") {
      options.stretch = read_descriptor(value, "font-stretch", &TextStyle::stretch);
    } else if (name == "style") {
      options.italic = read_descriptor(value, "font-style", &TextStyle::italic).first;
    } else if (name == "unicode-range") {
      options.unicode_ranges = read_unicode_ranges(value);
    } else {
      constexpr std::string_view names[] = {"src", "family", "weight", "stretch", "style", "unicode-range"};
      key.fail("unknown key " + formats::quoted(key.text()) + " for a font" +
               (value.kind() == DataKind::empty
                    ? "; inside { } a comma ends a value, so quote a value that has commas"
                    : suggestion(name, names)));
    }
  }
  if (!src) entry.fail("a font needs 'src'");
  return {*src, std::move(options)};
}

}  // namespace smalti::formats
