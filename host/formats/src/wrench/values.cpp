#include "wrench/values.hpp"

#include <fmt/format.h>

#include <charconv>
#include <cmath>

namespace smalti::formats::wrench {
namespace {

std::vector<double> numbers_in(DataNode where, std::string_view text) {
  constexpr std::string_view separators = " \t\r\n,[]";
  std::vector<double> numbers;
  for (std::size_t at = text.find_first_not_of(separators); at != text.npos;) {
    const std::size_t end = text.find_first_of(separators, at);
    const std::string_view word = text.substr(at, end - at);
    double value = 0;
    const auto [rest, problem] =
        std::from_chars(word.data() + (word.starts_with('+') ? 1 : 0), word.data() + word.size(), value);
    if (problem != std::errc() || rest != word.data() + word.size() || !std::isfinite(value))
      where.fail("expected a number, but found " + quoted(word));
    numbers.push_back(value);
    at = text.find_first_not_of(separators, end);
  }
  return numbers;
}

std::vector<double> exactly(std::size_t count, DataNode where, std::vector<double> numbers) {
  if (numbers.size() != count)
    where.fail(
        fmt::format("expected {} number{}, but found {}", count, count > 1 ? "s" : "", numbers.size()));
  return numbers;
}

Color color_from(DataNode where, const std::vector<double>& n) {
  if (n.size() != 3 && n.size() != 4) where.fail("a colour is a name, or 'r g b' with an optional alpha");
  const auto unit = [](double value) { return static_cast<float>(std::clamp(value, 0.0, 1.0)); };
  return {unit(n[0] / 255), unit(n[1] / 255), unit(n[2] / 255), n.size() == 4 ? unit(n[3]) : 1};
}

Color color_in(DataNode where, std::string_view text) {
  if (text.empty() || to_lower(text[0]) < 'a') return color_from(where, numbers_in(where, text));
  constexpr Color colors[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, white,       black,
                              {1, 1, 0}, {0, 1, 1}, {1, 0, 1}, {1, 1, 1, 0}};
  return colors[index_among(
      where, text, {"red", "green", "blue", "white", "black", "yellow", "cyan", "magenta", "transparent"})];
}

Size read_corner(DataNode value) {
  const std::vector<double> numbers = read_numbers(value);
  return numbers.size() == 1 ? Size{numbers[0], numbers[0]} : read_size(value);
}

}  // namespace

std::optional<DataNode> Keys::find(std::string_view key) const {
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (entry->key.text() != key) continue;
    return entry->value.kind() == DataKind::empty ? std::nullopt : std::optional(entry->value);
  }
  return std::nullopt;
}

DataNode Keys::operator[](std::string_view key) const {
  const std::optional<DataNode> value = find(key);
  if (!value) node_.fail("this item needs " + quoted(key));
  return *value;
}

double Keys::number(std::string_view key, double fallback) const {
  const std::optional<DataNode> value = find(key);
  return value ? value->number() : fallback;
}

bool Keys::flag(std::string_view key, bool fallback) const {
  return find(key) ? choice(key, {"false", "true"}) == 1 : fallback;
}

std::size_t Keys::choice(std::string_view key, std::initializer_list<std::string_view> words) const {
  const std::optional<DataNode> value = find(key);
  return value ? index_among(*value, value->text(), words) : 0;
}

Call Call::take(DataNode where, std::string_view& text) {
  const std::size_t open = text.find('('), close = text.find(')', open);
  Call call{where, trimmed(text.substr(0, open)), {}};
  if (open == text.npos) {
    text = {};
    return call;
  }
  if (close == text.npos) where.fail(quoted(text) + " lacks its ')'");
  int brackets = 0;
  for (std::size_t start = open + 1, at = start; at <= close; ++at) {
    brackets += text[at] == '[' ? 1 : text[at] == ']' ? -1 : 0;
    if (at < close && (text[at] != ',' || brackets > 0)) continue;
    const std::string_view argument = trimmed(text.substr(start, at - start));
    if (!argument.empty()) call.arguments.push_back(argument);
    start = at + 1;
  }
  text.remove_prefix(close + 1);
  return call;
}

void Call::expect_arguments(std::size_t least, std::size_t most) const {
  if (arguments.size() >= least && arguments.size() <= most) return;
  where.fail(fmt::format("{} takes {} argument{}, but has {}", quoted(name),
                         least == most ? std::to_string(most) : fmt::format("{} to {}", least, most),
                         most == 1 ? "" : "s", arguments.size()));
}

double Call::number(std::size_t index) const {
  return exactly(1, where, numbers_in(where, arguments.at(index)))[0];
}

double Call::number(std::size_t index, double fallback) const {
  return index < arguments.size() ? number(index) : fallback;
}

Point Call::point(std::size_t index) const {
  const std::vector<double> n = exactly(2, where, numbers_in(where, arguments.at(index)));
  return {n[0], n[1]};
}

Color Call::color(std::size_t index) const {
  return color_in(where, arguments.at(index));
}

std::size_t index_among(DataNode where, std::string_view word,
                        std::initializer_list<std::string_view> words) {
  std::string known;
  for (const std::string_view& candidate : words) {
    if (equals_ignore_case(word, candidate)) return static_cast<std::size_t>(&candidate - words.begin());
  }
  for (const std::string_view candidate : words) known.append(known.empty() ? "" : ", ").append(candidate);
  where.fail(fmt::format("{} is not one of {}", quoted(word), known));
}

std::vector<DataNode> one_or_many(DataNode value) {
  if (value.kind() != DataKind::list) return {value};
  std::vector<DataNode> nodes;
  nodes.reserve(value.size());
  for (std::size_t i = 0; i < value.size(); ++i) nodes.push_back(value[i]);
  return nodes;
}

std::vector<double> read_numbers(DataNode value) {
  if (value.kind() != DataKind::list) return numbers_in(value, value.text());
  std::vector<double> numbers(value.size());
  for (std::size_t i = 0; i < numbers.size(); ++i) numbers[i] = value[i].number();
  return numbers;
}

std::uint32_t whole_number(DataNode where, double value) {
  if (value < 0 || value > 0xffffffff || value != std::floor(value))
    where.fail(fmt::format("expected a whole number from 0 to 4294967295, but found {}", value));
  return static_cast<std::uint32_t>(value);
}

Point read_point(DataNode value) {
  const std::vector<double> n = exactly(2, value, read_numbers(value));
  return {n[0], n[1]};
}

Size read_size(DataNode value) {
  const Point pair = read_point(value);
  return {pair.x, pair.y};
}

Rect read_rect(DataNode value) {
  const std::vector<double> n = exactly(4, value, read_numbers(value));
  return {n[0], n[1], n[2], n[3]};
}

Color read_color(DataNode value) {
  return value.kind() == DataKind::list ? color_from(value, read_numbers(value))
                                        : color_in(value, trimmed(value.text()));
}

std::vector<Color> read_colors(DataNode value) {
  const std::vector<DataNode> entries = one_or_many(value);
  const auto is_channel = [](DataNode entry) {
    return entry.kind() == DataKind::scalar &&
           entry.text().find_first_not_of("0123456789.") == std::string_view::npos;
  };
  if (std::ranges::all_of(entries, is_channel)) return {read_color(value)};
  std::vector<Color> colors(entries.size());
  std::ranges::transform(entries, colors.begin(), read_color);
  return colors;
}

Radii read_radii(DataNode value) {
  if (value.kind() == DataKind::mapping) {
    const Keys corners(value);
    const auto corner = [&corners](std::string_view key) { return corners.get(key, read_corner, Size{}); };
    return {{corner("top-left"), corner("top-right"), corner("bottom-right"), corner("bottom-left")}};
  }
  if (value.kind() == DataKind::list && value.size() == 4)
    return {{read_corner(value[0]), read_corner(value[1]), read_corner(value[3]), read_corner(value[2])}};
  const Size corner = read_corner(value);
  return {{corner, corner, corner, corner}};
}

}  // namespace smalti::formats::wrench
