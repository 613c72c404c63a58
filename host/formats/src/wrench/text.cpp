// Wrench does not shape: it is given glyphs, or takes one for each character.
#include <cmath>

#include "data/encoding.hpp"
#include "wrench/primitives.hpp"

namespace smalti::formats::wrench {
namespace {

/// What `transpose`, `flip-x` and `flip-y` do to each glyph, and to the direction of a line of text.
Transform orientation_of(const Keys& keys) {
  const Transform flip = Transform::scale(keys.flag("flip-x") ? -1 : 1, keys.flag("flip-y") ? -1 : 1);
  return keys.flag("transpose") ? flip * Transform::matrix(0, 1, 1, 0, 0, 0) : flip;
}

/// The offsets are in page space, so the inverse of the orientation is applied to them.
std::vector<Glyph> listed_glyphs(const Keys& keys, const Transform& orientation) {
  const std::vector<double> ids = read_numbers(keys["glyphs"]), offsets = read_numbers(keys["offsets"]);
  if (offsets.size() != 2 * ids.size()) keys["offsets"].fail("'offsets' needs an x and a y for each glyph");
  const Point x_axis = orientation.apply({1, 0}), y_axis = orientation.apply({0, 1});
  std::vector<Glyph> glyphs;
  for (std::size_t i = 0; i < ids.size(); ++i) {
    const double x = offsets[2 * i], y = offsets[2 * i + 1];
    glyphs.push_back({whole_number(keys["glyphs"], ids[i]), static_cast<float>(x * x_axis.x + y * x_axis.y),
                      static_cast<float>(x * y_axis.x + y * y_axis.y)});
  }
  return glyphs;
}

/// Wrench takes FreeType's hinted advances: at a whole size, rounded to 64ths and then to whole pixels.
double hinted(double advance_in_ems, double size) {
  return std::round(std::round(advance_in_ems * std::round(size) * 64) / 64);
}

std::vector<Glyph> glyphs_of(std::string_view text, const Font& font, double size) {
  std::vector<Glyph> glyphs;
  double x = 0;
  while (!text.empty()) {
    const std::uint32_t id = font.glyph_for(take_character(text));
    glyphs.push_back({id, static_cast<float>(x), 0});
    x += hinted(font.measure(id).advance, size);
  }
  return glyphs;
}

FontSynthesis synthesis_of(const Keys& keys) {
  constexpr double default_slant = 14;
  const std::string_view italics =
      keys.find("synthetic-italics") ? keys["synthetic-italics"].text() : "false";
  return {keys.flag("synthetic-bold"), equals_ignore_case(italics, "true") ? default_slant
                                       : equals_ignore_case(italics, "false")
                                           ? 0
                                           : keys.number("synthetic-italics")};
}

}  // namespace

Painted read_text(const Item& item) {
  constexpr double pixels_per_point = 4.0 / 3;
  const Keys& keys = item.keys;
  const Font font = item.resources.font(keys, synthesis_of(keys));
  const double size = keys.number("size", 12) * pixels_per_point;
  const Transform orientation = orientation_of(keys);
  const Point origin = item.origin + keys.get("origin", read_point, Point{});
  const std::vector<Glyph> glyphs =
      keys.find("glyphs") ? listed_glyphs(keys, orientation) : glyphs_of(keys["text"].text(), font, size);
  return {Glyphs{origin, GlyphRun(font, size, glyphs), item.color()},
          orientation == Transform{} ? std::nullopt : std::optional(orientation.about(origin))};
}

}  // namespace smalti::formats::wrench
