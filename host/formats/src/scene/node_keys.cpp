#include "scene/node_keys.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "css/syntax/declarations.hpp"

namespace smalti::formats {
namespace {

struct FormatKey {
  std::string_view name;
  std::optional<DataNode> NodeKeys::* slot;
  bool on_root, on_node, on_span;

  bool belongs(Role role) const {
    return role == Role::root ? on_root : role == Role::node ? on_node : on_span;
  }
};

constexpr FormatKey format_keys[] = {
    {"box", &NodeKeys::box, false, true, false},       {"children", &NodeKeys::children, true, true, false},
    {"text", &NodeKeys::text, true, true, true},       {"lang", &NodeKeys::lang, true, true, true},
    {"id", &NodeKeys::id, true, true, true},           {"image", &NodeKeys::image, true, true, true},
    {"path", &NodeKeys::path, true, true, false},      {"view-box", &NodeKeys::view_box, true, true, false},
    {"scroll", &NodeKeys::scroll, true, true, false},  {"view", &NodeKeys::view, true, true, false},
    {"size", &NodeKeys::size, true, false, false},     {"version", &NodeKeys::version, true, false, false},
    {"fonts", &NodeKeys::fonts, true, false, false},   {"styles", &NodeKeys::styles, true, false, false},
    {"span", &NodeKeys::cell_span, false, true, false}};

std::string unsupported_hint(std::string_view name) {
  return name == "x" || name == "y" ? "; a node is placed by 'box: [x, y, width, height]'" : "";
}

/// `name` is the key in lower case. `follows_comma` is whether it has no value, and shares its line with the
/// key before it.
[[noreturn]] void fail_unknown(const DataEntry& entry, std::string_view name, bool follows_comma) {
  const std::string message = "unknown property " + quoted(entry.key.text());
  if (const std::string hint = odd_space_hint(name); !hint.empty()) entry.key.fail(message + hint);
  const bool is_number =
      entry.value.kind() == DataKind::empty && !name.empty() && name[0] >= '0' && name[0] <= '9';
  if (name.find(':') != name.npos && !is_number) entry.key.fail(message + "; put a space after the colon");
  if (follows_comma || is_number) {
    entry.key.fail(message + "; inside { } a comma ends a value, so quote a value that has commas" +
                   (is_number ? ", and write decimals with a point" : ""));
  }

  std::vector<std::string_view> words;
  for (const Property& property : all_properties()) words.push_back(property.name);
  std::ranges::sort(words);
  for (const FormatKey& key : format_keys) words.push_back(key.name);
  const std::size_t supported = words.size();
  std::ranges::copy(standard_property_names(), std::back_inserter(words));
  const bool has_vendor = name.starts_with("-webkit-") || name.starts_with("-moz-") ||
                          name.starts_with("-ms-") || name.starts_with("-o-");
  if (std::ranges::count(words, name) > 0 || has_vendor)
    entry.key.fail("the CSS property " + quoted(name) + " is not supported" + unsupported_hint(name));
  const auto nearest =
      static_cast<std::size_t>(std::ranges::find(words, nearest_word(name, words)) - words.begin());
  if (nearest >= supported && nearest < words.size())
    entry.key.fail(message + "; the nearest CSS property, " + quoted(words[nearest]) + ", is not supported");
  entry.key.fail(message + suggestion(name, words));
}

[[noreturn]] void fail_misplaced(DataNode key, Role role) {
  const char* why = role == Role::span   ? "a span takes only 'text', 'image', 'id', 'lang' and properties"
                    : role == Role::root ? "the root takes 'size: [width, height]'"
                                         : "only the root takes it";
  key.fail(fmt::format("{} does not belong here: {}", quoted(key.text()), why));
}

std::string_view css_text(std::string_view name, DataNode value) {
  if (value.trailing_comment() == TrailingComment::hex_color) {
    const std::string hint = odd_space_hint(value.text());
    value.fail(fmt::format("YAML reads the colour in '{}' as a comment, because of its '#'{}", name,
                           hint.empty() ? "; quote the value, as in color: \"#fff\"" : hint));
  }
  if (value.kind() == DataKind::empty) value.fail(quoted(name) + " has no value");
  if (value.kind() != DataKind::scalar)
    value.fail(quoted(name) + " takes one CSS value, and not a list or a mapping");
  return value.text();
}

std::shared_ptr<const CustomProperties> define(std::span<const DataEntry> entries, const Style& parent) {
  if (entries.empty()) return nullptr;
  CustomProperties own{.parent = parent.inherited.variables};
  for (const auto& [key, value] : entries)
    own.define(trimmed(key.text()), split_priority(css_text(key.text(), value), Dialect::scene).text);
  return std::make_shared<const CustomProperties>(std::move(own));
}

}  // namespace

const Shared<LayoutStyle>& node_layout() {
  static const Shared<LayoutStyle> layout =
      LayoutStyle{.position = Box::Position::relative, .box_sizing = BoxSizing::border_box};
  return layout;
}

NodeKeys::NodeKeys(DataNode mapping, Role role) {
  const std::vector<DataEntry> entries = mapping.entries();
  declarations.reserve(entries.size());
  values.reserve(entries.size());
  std::ptrdiff_t normal_count = 0;
  std::string name;
  for (const DataEntry& entry : entries) {
    name = trimmed(entry.key.text());
    std::ranges::transform(name, name.begin(), to_lower);
    if (const auto* key = std::ranges::find(format_keys, name, &FormatKey::name);
        key != std::end(format_keys)) {
      if (!key->belongs(role)) fail_misplaced(entry.key, role);
      if (this->*key->slot) entry.key.fail("duplicate key " + formats::quoted(name));
      this->*key->slot = entry.value;
    } else if (const Property* property = find_property(name)) {
      const auto [value, important] = split_priority(css_text(property->name, entry.value), Dialect::scene);
      const std::ptrdiff_t place = important ? std::ssize(declarations) : normal_count++;
      declarations.insert(declarations.begin() + place, {property, value});
      values.insert(values.begin() + place, entry.value);
    } else if (name.starts_with("--") && name.find(':') == name.npos) {
      custom_properties.push_back(entry);
    } else if (role == Role::span && entries.size() == 1 && entry.value.kind() == DataKind::empty) {
      entry.key.fail("YAML reads { } as a mapping, so quote text that starts with a brace");
    } else {
      const bool shares_line = &entry != entries.data() && (&entry - 1)->key.line() == entry.key.line();
      fail_unknown(entry, name, shares_line && entry.value.kind() == DataKind::empty);
    }
  }
}

Style NodeKeys::compute_style(const Style& parent, const ValueContext& context,
                              const Shared<LayoutStyle>& layout) const {
  const auto fail = [this](const Declaration& declaration, const ReadError& read_error) {
    values[&declaration - declarations.data()].fail(
        fmt::format("bad value for '{}': {}", declaration.property->name, read_error.what()),
        read_error.error().code);
  };
  Style style =
      formats::compute_style(parent, declarations, define(custom_properties, parent), context, fail, layout);
  if (lang) style.inherited.text.edit().language = trimmed(lang->text());
  return style;
}

std::string_view uncommented_text(DataNode value) {
  if (value.trailing_comment() != TrailingComment::none) {
    value.fail(
        "YAML reads the '#' after this as the start of a comment; quote the value, or if it is a "
        "comment, put a space after the '#'");
  }
  return value.text();
}

std::string_view file_name(DataNode value) {
  const std::string_view name = trimmed(uncommented_text(value));
  if (name.empty()) value.fail("expected the name of a file");
  return name;
}

std::filesystem::path local_path(DataNode value, const std::filesystem::path& folder) {
  const std::string_view name = file_name(value);
  if (name.find("://") != name.npos) {
    value.fail(quoted(name) + " is a URL, and Smalti never opens a network connection; give a path",
               ErrorCode::access_denied);
  }
  return folder / name;
}

double pixels(DataNode value) {
  const std::string_view text = value.text();
  const ValueContext context;
  try {
    Scanner in(text, context);
    const Token token = in.take();
    if (token.kind == Token::Kind::number && in.at_end() &&
        (token.text.empty() || equals_ignore_case(token.text, "px"))) {
      return token.number;
    }
  } catch (const ReadError& read_error) {
    value.fail(read_error.what());
  }
  value.fail(
      "expected a number of pixels, but found " + quoted(text) +
      (text.find(',') != text.npos ? "; write decimals with a point, not a comma" : odd_space_hint(text)));
}

void expect_list(DataNode value, std::size_t count, std::string_view form) {
  if (value.kind() != DataKind::list) value.fail(fmt::format("expected a list, {}", form));
  if (value.size() == count) return;
  value.fail(fmt::format("expected {} values, {}, but found {}{}", count, form, value.size(),
                         value.size() > count ? "; write decimals with a point, not a comma" : ""));
}

}  // namespace smalti::formats
