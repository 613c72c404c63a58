#include <smalti/formats/css.hpp>
#include <smalti/image_cache.hpp>

#include <algorithm>
#include <deque>

#include "css/cascade/compute.hpp"
#include "css/syntax/declarations.hpp"
#include "css/values/values.hpp"

namespace smalti {
namespace {

using formats::RawDeclaration;

/// In cascade order.
std::vector<RawDeclaration> split_declarations(std::string_view text) {
  std::vector<RawDeclaration> declarations;
  for (formats::Tokenizer in(text, formats::Dialect::scene); !in.at_end();) {
    if (in.accept(';')) continue;
    std::optional<RawDeclaration> declaration = accept_declaration(in);
    if (!declaration)
      formats::reject("expected 'name: value', but found " + formats::quoted(text.substr(in.offset())));
    declarations.push_back(std::move(*declaration));
  }
  std::ranges::stable_partition(declarations, [](const RawDeclaration& one) { return !one.value.important; });
  return declarations;
}

[[noreturn]] void reject_unknown_property(const std::string& name) {
  if (std::ranges::count(formats::standard_property_names(), name) > 0)
    formats::reject("the CSS property " + formats::quoted(name) + " is not supported");
  std::vector<std::string_view> names;
  for (const formats::Property& property : formats::all_properties()) names.push_back(property.name);
  formats::reject("unknown property " + formats::quoted(name) + formats::suggestion(name, names));
}

/// Custom properties, with the text that they refer to.
struct OwnedProperties : formats::CustomProperties {
  std::deque<std::string> texts;
};

}  // namespace

struct CssStyle::Data {
  struct Root {
    Engine engine;
    CssOptions options;
    mutable ImageCache images{engine, options.folder};
  };

  std::shared_ptr<const Root> root;
  formats::Style style;
};

Result<CssStyle> CssStyle::parse(const Engine& engine, std::string_view declarations,
                                 const CssOptions& options) {
  const std::shared_ptr<const Data::Root> root(new Data::Root{engine, options});
  return CssStyle(std::make_shared<const Data>(Data{root})).child(declarations);
}

Result<CssStyle> CssStyle::child(std::string_view declarations) const {
  const Data::Root& root = *data_->root;
  const auto load_image = [&root](const std::string& url, std::string_view) {
    const Result<ImageRef> image = root.images.get(url);
    if (!image) throw formats::ReadError(image.error());
    return *image;
  };
  formats::Environment environment{.limits = &root.engine.limits(),
                                   .load_image = load_image,
                                   .fonts = root.options.fonts.value_or(root.engine.fonts()),
                                   .viewport = root.options.viewport,
                                   .prefers_dark = root.options.prefers_dark};
  return formats::catch_read_errors("CSS", [&] {
    std::vector<formats::Declaration> known;
    std::shared_ptr<OwnedProperties> variables;
    for (const auto& [name, value] : split_declarations(declarations)) {
      if (formats::is_custom_property(name)) {
        if (!variables) variables = std::make_shared<OwnedProperties>();
        variables->parent = data_->style.inherited.variables;
        variables->define(variables->texts.emplace_back(name), variables->texts.emplace_back(value.text));
      } else if (const formats::Property* property = formats::find_property(name)) {
        known.push_back({property, value.text});
      } else {
        reject_unknown_property(name);
      }
    }
    const auto fail = [](const formats::Declaration& declaration, const formats::ReadError& error) {
      throw formats::ReadError(
          error.error().code,
          "bad value for " + formats::quoted(declaration.property->name) + ": " + error.what());
    };
    return CssStyle(std::make_shared<const Data>(
        Data{data_->root,
             compute_style(data_->style, known, std::move(variables), {&environment}, fail, LayoutStyle{})}));
  });
}

Box CssStyle::box() const {
  return to_box(data_->style);
}

Element CssStyle::element() const {
  return to_element(data_->style, box());
}

Text CssStyle::text(std::string characters) const {
  return {.spans = {{std::move(characters)}},
          .style = text_style(),
          .paragraph = to_paragraph_style(data_->style)};
}

Shared<TextStyle> CssStyle::text_style() const {
  return data_->style.inherited.text;
}

Picture CssStyle::picture(ImageRef image) const {
  Picture picture = *data_->style.picture;
  picture.image = std::move(image);
  return picture;
}

Drawing CssStyle::drawing(Path path, Size viewport) const {
  return to_drawing(data_->style, std::move(path), viewport);
}

Result<Color> parse_color(std::string_view text) {
  return formats::catch_read_errors("colour", [text] {
    std::vector<std::string_view> tried;
    formats::Scanner in(text, {}, &tried);
    const Color color = read_color(in);
    in.expect_end();
    return color;
  });
}

std::vector<CssProperty> css_properties() {
  std::vector<CssProperty> properties;
  for (const formats::Property& row : formats::all_properties())
    properties.push_back({row.name, row.initial, row.inherits});
  return properties;
}

}  // namespace smalti
