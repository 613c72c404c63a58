// The one table of CSS properties. Scene files, style sheets, messages and the manual's list all come from
// it.
#pragma once

#include <span>

#include "css/properties/style.hpp"
#include "css/values/scanner.hpp"

namespace smalti::formats {

/// Longhands are computed in this order, because each phase's values may refer to those before it: `em` and
/// `currentcolor` to the font's, and `lh` to the line height.
enum class Phase : std::uint8_t { context, font, line_height, rest };

struct PropertyRow {
  enum class Kind : std::uint8_t {
    longhand,
    /// Its parts are reset, and then `parse` sets those that the value gives.
    shorthand,
    /// One to four values, for the top, the right, the bottom and the left.
    sides,
    /// One value for both parts, or one for each.
    pair,
    /// One value for all the parts.
    each,
    /// It is its first part if the direction is left to right, and else its last.
    logical,
    /// Another name for its part.
    alias,
  };

  std::string_view name;
  Kind kind = Kind::longhand;
  /// The names of other properties, with a space between them.
  std::string_view part_names;
  /// Consumes one value, and throws a ReadError if it is bad.
  void (*parse)(Scanner& in, Style& style) = nullptr;

  // These are for a longhand.
  void (*copy)(const Style& from, Style& to) = nullptr;
  std::string_view initial;
  bool inherits = false;
  Phase phase = Phase::rest;

  constexpr PropertyRow in(Phase earlier) const {
    PropertyRow row = *this;
    row.phase = earlier;
    return row;
  }
};

struct Property : PropertyRow {
  std::vector<const Property*> parts;
  /// The heading under which the manual lists it.
  std::string_view group;
  /// Its place in `all_properties`.
  std::uint16_t index = 0;
  /// A bit for the phase of each of its longhands.
  std::uint8_t phases = 0;
  /// It means nothing to a box that has been given its place.
  bool needs_layout = false;

  bool is_in(Phase wanted) const { return (phases >> static_cast<int>(wanted) & 1) != 0; }

  /// Calls `visit` with each longhand that it sets.
  template <class Visit>
  void for_each_longhand(bool right_to_left, const Visit& visit) const {
    if (kind == Kind::longhand) return visit(*this);
    if (kind == Kind::logical)
      return (right_to_left ? parts.back() : parts.front())->for_each_longhand(right_to_left, visit);
    for (const Property* part : parts) part->for_each_longhand(right_to_left, visit);
  }
};

std::span<const Property> all_properties();
/// `name` is in lower case, and may have the prefix -webkit-. Null if there is no such property.
const Property* find_property(std::string_view name);
/// Consumes one value of the property, but not a CSS-wide keyword such as `inherit`. Throws a ReadError,
/// which may leave the property partly set.
void parse_property(const Property& property, Scanner& in, Style& style);

/// The names in the CSS specifications, whether or not they are supported.
std::vector<std::string_view> standard_property_names();

}  // namespace smalti::formats
