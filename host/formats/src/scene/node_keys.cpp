#include "scene/node_keys.hpp"

#include <fmt/core.h>

#include <algorithm>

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
    {"box", &NodeKeys::box, false, true, false},      {"children", &NodeKeys::children, true, true, false},
    {"text", &NodeKeys::text, true, true, true},      {"lang", &NodeKeys::lang, true, true, true},
    {"id", &NodeKeys::id, true, true, false},         {"image", &NodeKeys::image, true, true, false},
    {"path", &NodeKeys::path, true, true, false},     {"view-box", &NodeKeys::view_box, true, true, false},
    {"scroll", &NodeKeys::scroll, true, true, false}, {"view", &NodeKeys::view, true, true, false},
    {"size", &NodeKeys::size, true, false, false},    {"version", &NodeKeys::version, true, false, false},
    {"fonts", &NodeKeys::fonts, true, false, false}};

[[noreturn]] void fail_unknown(const DataEntry& entry) {
  const std::string_view name = entry.key.text();
  std::string message = "unknown property " + quoted(name);
  if (entry.value.kind() == DataKind::empty && !name.empty() && name[0] >= '0' && name[0] <= '9') {
    entry.key.fail(message +
                   "; inside { } a comma ends a value, so quote a value that has commas, and write "
                   "decimals with a point");
  }
  if (name.find(':') != name.npos) entry.key.fail(message + "; put a space after the colon");
  std::vector<std::string_view> words = property_names();
  for (const FormatKey& key : format_keys) words.push_back(key.name);
  entry.key.fail(message + suggestion(name, words));
}

[[noreturn]] void fail_misplaced(DataNode key, Role role) {
  const char* why = role == Role::span   ? "a span takes only 'text', 'lang' and the text properties"
                    : role == Role::root ? "the root takes 'size: [width, height]'"
                                         : "only the root takes it";
  key.fail(fmt::format("{} does not belong here: {}", quoted(key.text()), why));
}

void apply(const NodeKeys::Declaration& declaration, const ValueContext& context, Style& style) {
  const auto& [property, value] = declaration;
  if (value.trailing_comment() == TrailingComment::hex_color) {
    value.fail(
        fmt::format("YAML reads the colour in '{}' as a comment, because of its '#'; quote the value, as "
                    "in color: \"#fff\"",
                    property->name));
  }
  if (value.kind() == DataKind::empty) value.fail(quoted(property->name) + " has no value");
  if (value.kind() != DataKind::scalar) {
    value.fail(quoted(property->name) + " takes one CSS value, and not a list or a mapping");
  }
  try {
    apply_property(*property, value.text(), context, style);
  } catch (const ReadError& read_error) {
    value.fail(fmt::format("bad value for '{}': {}", property->name, read_error.what()),
               read_error.error().code);
  }
}

}  // namespace

NodeKeys::NodeKeys(DataNode mapping, Role role) {
  const std::vector<DataEntry> entries = mapping.entries();
  declarations.reserve(entries.size());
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
      if (role == Role::span && !is_text_property(*property)) fail_misplaced(entry.key, role);
      declarations.push_back({property, entry.value});
    } else {
      fail_unknown(entry);
    }
  }
}

Style NodeKeys::compute_style(const InheritedStyle& parent, ValueContext context) const {
  Style style(parent);
  context.em = parent.text->size;
  context.current_color = parent.text->color;
  for (const Declaration& declaration : declarations) {
    const std::string_view name = declaration.property->name;
    if (name == "color" || name == "font-size" || name == "font-family" || name == "font")
      apply(declaration, context, style);
  }
  context.em = style.inherited.text->size;
  context.current_color = style.inherited.text->color;
  for (const Declaration& declaration : declarations) apply(declaration, context, style);
  if (lang) style.text().language = trimmed(lang->text());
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
  value.fail("expected a number of pixels, but found " + quoted(text) +
             (text.find(',') != text.npos ? "; write decimals with a point, not a comma" : ""));
}

void expect_list(DataNode value, std::size_t count, std::string_view form) {
  if (value.kind() != DataKind::list) value.fail(fmt::format("expected a list, {}", form));
  if (value.size() == count) return;
  value.fail(fmt::format("expected {} values, {}, but found {}{}", count, form, value.size(),
                         value.size() > count ? "; write decimals with a point, not a comma" : ""));
}

}  // namespace smalti::formats
