#include "css/cascade/compute.hpp"

#include "css/cascade/wide_keyword.hpp"

namespace smalti::formats {
namespace {

class Computation {
 public:
  Computation(const Style& parent, std::span<const Declaration> declarations, const ValueContext& context,
              const DeclarationErrorHandler& on_error)
      : parent_(parent),
        declarations_(declarations),
        on_error_(on_error),
        font_(parent.inherited.text),
        context_{.environment = context.environment, .parent = &parent, .container = context.container} {}

  void run(Style& style) {
    for (const Phase phase : {Phase::context, Phase::font, Phase::line_height, Phase::rest}) {
      phase_ = phase;
      context_.dark = style.inherited.dark;
      context_.font = &*font_;
      context_.current_color = font_->color;
      bool has_any = false;
      for (const Declaration& declaration : declarations_) {
        if (!declaration.property->is_in(phase)) continue;
        has_any = true;
        try {
          apply(declaration, style);
        } catch (const ReadError& read_error) {
          on_error_(declaration, read_error);
          apply_keyword(*declaration.property, WideKeyword::unset, style);
        }
      }
      if (has_any && phase == Phase::font) choose_font_size(style.inherited);
      // The context refers to a snapshot, because an edit may move the style's own copy.
      font_ = style.inherited.text;
    }
  }

 private:
  static void choose_font_size(InheritedStyle& inherited) {
    const std::vector<std::string>& families = inherited.text->families;
    const bool is_monospace = families.size() == 1 && equals_ignore_case(families[0], "monospace");
    const double size = is_monospace ? inherited.font_size.monospace : inherited.font_size.proportional;
    if (size != inherited.text->size) inherited.text.edit().size = size;
  }

  void apply(const Declaration& declaration, Style& style) {
    const Property& property = *declaration.property;
    context_.dialect = declaration.dialect;
    context_.base = declaration.base;
    std::string substituted;
    std::string_view value = declaration.value;
    if (has_references(value, declaration.dialect))
      value = substituted = substitute_variables(value, style, context_);

    if (const std::optional<WideKeyword> keyword = wide_keyword(value, declaration.dialect)) {
      const bool reverts = keyword == WideKeyword::revert && !declaration.is_default;
      return reverts ? revert(property, style) : apply_keyword(property, *keyword, style);
    }
    if (property.phases == 1U << static_cast<int>(phase_))
      return parse_value(property, value, context_, style);
    // A shorthand that spans phases, as `font` does, sets in each only the longhands of that one.
    Style scratch = style;
    parse_value(property, value, context_, scratch);
    copy_longhands(property, scratch, style);
  }

  void apply_keyword(const Property& property, WideKeyword keyword, Style& style) const {
    // What the earlier layers set is already in place.
    if (keyword == WideKeyword::revert_layer) return;
    property.for_each_longhand(style.inherited.right_to_left, [&](const Property& longhand) {
      if (longhand.phase != phase_) return;
      const bool inherits =
          keyword == WideKeyword::inherit || (keyword != WideKeyword::initial && longhand.inherits);
      if (inherits) return longhand.copy(parent_, style);
      parse_value(longhand, longhand.initial, context_, style);
    });
  }

  void revert(const Property& property, Style& style) {
    Style scratch = style;
    apply_keyword(property, WideKeyword::unset, scratch);
    for (const Declaration& declaration : declarations_) {
      if (declaration.is_default && declaration.property->is_in(phase_)) apply(declaration, scratch);
    }
    copy_longhands(property, scratch, style);
  }

  void copy_longhands(const Property& property, const Style& from, Style& to) const {
    property.for_each_longhand(to.inherited.right_to_left, [&](const Property& longhand) {
      if (longhand.phase == phase_) longhand.copy(from, to);
    });
  }

  const Style& parent_;
  std::span<const Declaration> declarations_;
  const DeclarationErrorHandler& on_error_;
  Shared<TextStyle> font_;
  ValueContext context_;
  Phase phase_ = Phase::context;
};

void parse_to_end(const Property& property, Scanner in, Style& style) {
  parse_property(property, in, style);
  in.expect_end();
}

}  // namespace

Style compute_style(const Style& parent, std::span<const Declaration> declarations,
                    std::shared_ptr<const CustomProperties> variables, const ValueContext& context,
                    const DeclarationErrorHandler& on_error, const Shared<LayoutStyle>& layout) {
  Style style = parent.for_child();
  style.layout = layout;
  style.defines_variables = variables != nullptr;
  if (variables) style.inherited.variables = std::move(variables);
  Computation(parent, declarations, context, on_error).run(style);
  return style;
}

void parse_value(const Property& property, std::string_view value, const ValueContext& context,
                 Style& style) {
  try {
    parse_to_end(property, Scanner(value, context), style);
  } catch (const ReadError& read_error) {
    // Only a scene file's errors are shown in full, with suggestions.
    if (read_error.error().code != ErrorCode::invalid_argument || context.dialect != Dialect::scene) throw;
    std::vector<std::string_view> tried;
    parse_to_end(property, Scanner(value, context, &tried), style);
    throw;
  }
}

}  // namespace smalti::formats
