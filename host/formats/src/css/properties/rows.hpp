// What the rows of the property table are written with. A longhand names the field of Style that holds it and
// how to read its value:
//
//   longhand<BoxField<&Box::background_color>, read_color>("background-color", "transparent")
//   inherited<TextField<&TextStyle::hyphens>, hyphenations>("hyphens", "manual")
//
// The reader is an array of Keywords, or a function of the Scanner that returns the value.
#pragma once

#include <concepts>

#include "css/properties/table.hpp"
#include "css/values/values.hpp"

namespace smalti::formats {

std::span<const PropertyRow> background_rows();
std::span<const PropertyRow> border_rows();
std::span<const PropertyRow> border_image_rows();
std::span<const PropertyRow> effect_rows();
std::span<const PropertyRow> mask_rows();
std::span<const PropertyRow> space_rows();
std::span<const PropertyRow> content_rows();
std::span<const PropertyRow> path_rows();
std::span<const PropertyRow> font_rows();
std::span<const PropertyRow> font_variant_rows();
std::span<const PropertyRow> wrapping_rows();
std::span<const PropertyRow> text_rows();
std::span<const PropertyRow> layout_rows();
std::span<const PropertyRow> flex_rows();
std::span<const PropertyRow> grid_rows();
std::span<const PropertyRow> table_and_list_rows();

/// Takes each step from `object`: a pointer to a member, or an index. A Shared on the way is opened, for
/// editing if `object` is not const.
template <auto step, auto... rest, class Object>
auto& follow(Object& object) {
  if constexpr (requires(std::remove_const_t<Object>& shared) { shared.edit(); }) {
    if constexpr (std::is_const_v<Object>) {
      return follow<step, rest...>(*object);
    } else {
      return follow<step, rest...>(object.edit());
    }
  } else {
    auto& next = [&]() -> auto& {
      if constexpr (std::is_integral_v<decltype(step)>) {
        return object[step];
      } else {
        return object.*step;
      }
    }();
    if constexpr (sizeof...(rest) == 0) {
      return next;
    } else {
      return follow<rest...>(next);
    }
  }
}

/// The place of a value in Style. Writing the value that is there leaves the groups on the way shared.
template <auto... steps>
struct Field {
  using Value = std::remove_cvref_t<decltype(follow<steps...>(std::declval<const Style&>()))>;

  static const Value& get(const Style& style) { return follow<steps...>(style); }
  static void set(Style& style, Value value) {
    // A container claims to be comparable even if its elements are not.
    if constexpr (!std::ranges::range<Value> && std::equality_comparable<Value> &&
                  !std::same_as<Value, BoxImage>) {
      if (get(style) == value) return;
    }
    follow<steps...>(style) = std::move(value);
  }
  static void copy(const Style& from, Style& to) {
    if (&get(from) != &get(to)) set(to, get(from));
  }
};

/// For a longhand whose value is spread over several fields.
template <class... Each>
struct Fields {
  static void copy(const Style& from, Style& to) { (Each::copy(from, to), ...); }
};

template <auto... steps>
using BoxField = Field<&Style::box, steps...>;
template <auto... steps>
using InheritedField = Field<&Style::inherited, steps...>;
template <auto... steps>
using TextField = InheritedField<&InheritedStyle::text, steps...>;

/// `read` may also be a function of the Scanner and the Style, which sets the fields itself.
template <class Place, auto& read>
constexpr PropertyRow longhand(std::string_view name, std::string_view initial) {
  const auto parse = [](Scanner& in, Style& style) {
    if constexpr (std::is_array_v<std::remove_reference_t<decltype(read)>>) {
      Place::set(style, in.expect(read));
    } else if constexpr (std::invocable<decltype(read), Scanner&, Style&>) {
      read(in, style);
    } else {
      Place::set(style, read(in));
    }
  };
  return {.name = name, .parse = parse, .copy = Place::copy, .initial = initial};
}

template <class Place, auto& read>
constexpr PropertyRow inherited(std::string_view name, std::string_view initial) {
  PropertyRow row = longhand<Place, read>(name, initial);
  row.inherits = true;
  return row;
}

constexpr PropertyRow shorthand(std::string_view name, std::string_view parts,
                                void (*parse)(Scanner&, Style&)) {
  return {name, PropertyRow::Kind::shorthand, parts, parse};
}
constexpr PropertyRow sides_of(std::string_view name, std::string_view parts) {
  return {name, PropertyRow::Kind::sides, parts};
}
constexpr PropertyRow pair_of(std::string_view name, std::string_view parts) {
  return {name, PropertyRow::Kind::pair, parts};
}
constexpr PropertyRow each_of(std::string_view name, std::string_view parts) {
  return {name, PropertyRow::Kind::each, parts};
}
/// One part, if the direction does not matter.
constexpr PropertyRow logical(std::string_view name, std::string_view parts) {
  return {name, PropertyRow::Kind::logical, parts};
}
constexpr PropertyRow alias(std::string_view name, std::string_view of) {
  return {name, PropertyRow::Kind::alias, of};
}

// Readers, for the rows, of values that take no options.
inline Length read_any_length(Scanner& in) {
  return read_length(in);
}
inline Length read_extent(Scanner& in) {
  return read_length(in, Sign::not_negative);
}
inline double read_any_pixels(Scanner& in) {
  return read_pixels(in);
}
inline double read_line_width(Scanner& in) {
  return in.need(accept_line_width(in), "a width");
}
template <auto& read>
auto read_list_of(Scanner& in) {
  if constexpr (std::is_array_v<std::remove_reference_t<decltype(read)>>) {
    return read_list(in, [](Scanner& s) { return s.expect(read); });
  } else {
    return read_list(in, read);
  }
}

/// `1px solid red`, in any order.
Line read_line(Scanner& in);

}  // namespace smalti::formats
