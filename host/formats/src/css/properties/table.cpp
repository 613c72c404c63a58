#include "css/properties/table.hpp"

#include <unordered_map>

#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using RowKind = PropertyRow::Kind;

class PropertyTable {
 public:
  PropertyTable() {
    add("Background", background_rows());
    add("Edges", border_rows());
    add("Edges", border_image_rows());
    add("Effects", effect_rows());
    add("Effects", mask_rows());
    add("Space", space_rows());
    add("Content", content_rows());
    add("Path", path_rows());
    add("Font", font_rows());
    add("Font", font_variant_rows());
    add("Text", wrapping_rows());
    add("Text", text_rows());
    const std::size_t first_of_layout = rows.size();
    add("Layout", layout_rows());
    add("Flexbox", flex_rows());
    add("Grid", grid_rows());
    add("Tables and lists", table_and_list_rows());
    for (Property& property : std::span(rows).subspan(first_of_layout)) property.needs_layout = true;
    const PropertyRow all{"all", RowKind::shorthand, "",
                          [](Scanner& in, Style&) { in.fail("initial, inherit, unset or revert"); }};
    add("Cascade", {&all, 1});

    for (const Property& property : rows) by_name.emplace(property.name, &property);
    for (Property& property : rows) {
      link_parts(property);
      if (property.kind == RowKind::longhand && property.name != "direction" &&
          property.name != "unicode-bidi")
        rows.back().parts.push_back(&property);
    }
    for (Property& property : rows) {
      property.for_each_longhand(false, [&](const Property& longhand) {
        property.phases |= 1U << static_cast<int>(longhand.phase);
      });
    }
  }

  std::vector<Property> rows;
  std::unordered_map<std::string_view, const Property*> by_name;

 private:
  void add(std::string_view group, std::span<const PropertyRow> added) {
    for (const PropertyRow& row : added)
      rows.push_back({row, {}, group, static_cast<std::uint16_t>(rows.size())});
  }

  void link_parts(Property& property) const {
    for (std::string_view rest = property.part_names; !rest.empty();) {
      const std::string_view name = rest.substr(0, rest.find(' '));
      property.parts.push_back(by_name.at(name));
      rest.remove_prefix(std::min(name.size() + 1, rest.size()));
    }
  }
};

const PropertyTable& property_table() {
  static const PropertyTable table;
  return table;
}

/// A part that has no value of its own parses again that of the part two before it, or else the first: the
/// bottom takes the top's, the left takes the right's, and the second takes the first's.
void parse_parts(const Property& property, Scanner& in, Style& style) {
  const bool may_differ = property.kind != RowKind::each;
  std::array<std::optional<Scanner>, 4> starts;
  for (std::size_t i = 0; i < property.parts.size(); ++i) {
    if (i == 0 || (may_differ && !in.at_item_end())) {
      starts.at(i) = in;
      parse_property(*property.parts[i], in, style);
    } else {
      Scanner again = *(starts.at(i) = starts[i < 2 ? 0 : i - 2]);
      parse_property(*property.parts[i], again, style);
    }
  }
}

}  // namespace

std::span<const Property> all_properties() {
  return property_table().rows;
}

const Property* find_property(std::string_view name) {
  const auto& by_name = property_table().by_name;
  auto found = by_name.find(name);
  constexpr std::string_view prefix = "-webkit-";
  if (found == by_name.end() && name.starts_with(prefix) && !name.substr(prefix.size()).starts_with('-'))
    found = by_name.find(name.substr(prefix.size()));
  if (found == by_name.end()) return nullptr;
  return found->second->kind == RowKind::alias ? found->second->parts.front() : found->second;
}

void parse_property(const Property& property, Scanner& in, Style& style) {
  const bool right_to_left = style.inherited.right_to_left;
  switch (property.kind) {
    case RowKind::longhand: return property.parse(in, style);
    case RowKind::shorthand: {
      static const Style initial;
      property.for_each_longhand(right_to_left,
                                 [&](const Property& longhand) { longhand.copy(initial, style); });
      return property.parse(in, style);
    }
    case RowKind::logical:
    case RowKind::alias:
      return parse_property(right_to_left ? *property.parts.back() : *property.parts.front(), in, style);
    default: return parse_parts(property, in, style);
  }
}

}  // namespace smalti::formats
