#include "css/style.hpp"

#include <algorithm>
#include <unordered_map>

namespace smalti::formats {
namespace {

const std::unordered_map<std::string_view, const Property*>& properties_by_name() {
  static const auto table = [] {
    std::unordered_map<std::string_view, const Property*> all;
    for (const auto group :
         {background_properties(), border_properties(), border_image_properties(), effect_properties(),
          space_properties(), content_properties(), font_properties(), text_properties()}) {
      for (const Property& property : group) all.emplace(property.name, &property);
    }
    return all;
  }();
  return table;
}

void apply_to_end(const Property& property, Scanner in, Style& style) {
  property.apply(in, style);
  in.accept(';');
  if (!in.at_end()) in.fail("the end of the value");
}

}  // namespace

Style::Style(const InheritedStyle& from_parent) : parent(from_parent), inherited(from_parent) {
  const TextDecoration& lines = inherited.text->decoration;
  if (lines.underline || lines.overline || lines.line_through || lines.color || lines.thickness ||
      lines.style != TextDecoration::Style::solid) {
    text().decoration = {};
  }
}

Edges& Style::edges(const Scanner& in) {
  if (!box.edges) {
    const BorderSide initial_side{3, in.context().current_color, BorderStyle::none};
    box.edges = Edges{.border = Sides<BorderSide>::all(initial_side), .outline = {initial_side}};
  }
  return box.edges.edit();
}

const Property* find_property(std::string_view name) {
  const auto found = properties_by_name().find(name);
  if (found != properties_by_name().end()) return found->second;
  constexpr std::string_view prefix = "-webkit-";
  if (name.starts_with(prefix) && !name.substr(prefix.size()).starts_with('-'))
    return find_property(name.substr(prefix.size()));
  return name == "word-wrap" ? find_property("overflow-wrap") : nullptr;
}

bool is_text_property(const Property& property) {
  const auto is_it = [&property](const Property& other) { return &other == &property; };
  return std::ranges::any_of(font_properties(), is_it) || std::ranges::any_of(text_properties(), is_it) ||
         property.name.starts_with("padding");
}

std::vector<std::string_view> property_names() {
  std::vector<std::string_view> names;
  for (const auto& entry : properties_by_name()) names.push_back(entry.first);
  std::ranges::sort(names);
  return names;
}

void apply_property(const Property& property, std::string_view value, const ValueContext& context,
                    Style& style) {
  try {
    apply_to_end(property, Scanner(value, context), style);
  } catch (const ReadError& read_error) {
    if (read_error.error().code != ErrorCode::invalid_argument) throw;
    std::vector<std::string_view> tried;
    apply_to_end(property, Scanner(value, context, &tried), style);
    throw;
  }
}

}  // namespace smalti::formats
