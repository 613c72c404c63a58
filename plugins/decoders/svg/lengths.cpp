#include "svg/lengths.hpp"

#include <glib.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <string>

namespace smalti::codecs {
namespace {

constexpr double initial_font_size = 16;

/// `percent` is the length of 1%.
double resolve_length(std::string_view text, double font_size, double percent) {
  text = trimmed(text);
  if (text.starts_with('+')) text.remove_prefix(1);
  double number = 0;
  const char *first = text.data(), *end = first + text.size();
  std::string unit(std::from_chars(first, end, number).ptr, end);
  for (char& c : unit) c = g_ascii_tolower(c);
  // Where a font's metrics are not known, CSS takes ex and ch as half an em.
  const std::pair<std::string_view, double> units[] = {{"", 1},
                                                       {"px", 1},
                                                       {"in", 96},
                                                       {"cm", 96 / 2.54},
                                                       {"mm", 96 / 25.4},
                                                       {"q", 96 / 101.6},
                                                       {"pt", 96.0 / 72},
                                                       {"pc", 16},
                                                       {"em", font_size},
                                                       {"rem", font_size},
                                                       {"ex", font_size / 2},
                                                       {"ch", font_size / 2},
                                                       {"%", percent}};
  for (const auto& [name, pixels] : units)
    if (name == unit && number > 0 && std::isfinite(number)) return std::min(number * pixels, 1e9);
  return 0;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view space = " \t\r\n";
  text.remove_prefix(std::min(text.find_first_not_of(space), text.size()));
  return text.substr(0, text.find_last_not_of(space) + 1);
}

double length_in_pixels(std::string_view text, double font_size) {
  return resolve_length(text, font_size, 0);
}

double font_size_in_pixels(std::string_view text) {
  const double size = resolve_length(text, initial_font_size, initial_font_size / 100);
  return size > 0 ? size : initial_font_size;
}

}  // namespace smalti::codecs
