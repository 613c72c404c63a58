// `font-variant` and its longhands, and `font-kerning`.
#include <algorithm>

#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using Caps = FontVariant::Caps;
using Ligatures = FontVariant::Ligatures;
using Numeric = FontVariant::Numeric;
using EastAsian = FontVariant::EastAsian;

template <auto... steps>
using VariantField = TextField<&TextStyle::variant, steps...>;

/// What a keyword does. Two keywords for the same field exclude each other.
struct VariantChoice {
  void (*apply)(Style& style);
  /// Identifies the field.
  const void* field;
};

template <class Place>
constexpr char field_identity = 0;

template <auto value, auto... steps>
constexpr VariantChoice choice{[](Style& style) { VariantField<steps...>::set(style, value); },
                               &field_identity<VariantField<steps...>>};

template <auto member, bool on>
constexpr VariantChoice ligature = choice<on, &FontVariant::ligatures, member>;
template <auto member, auto value>
constexpr VariantChoice numeric = choice<value, &FontVariant::numeric, member>;
template <auto member, auto value>
constexpr VariantChoice east_asian = choice<value, &FontVariant::east_asian, member>;
template <Caps value>
constexpr VariantChoice capitals = choice<value, &FontVariant::caps>;

using SmallCapsField = TextField<&TextStyle::small_caps>;

constexpr Keyword<VariantChoice> caps_choices[] = {
    {"small-caps", {[](Style& style) { SmallCapsField::set(style, true); }, capitals<Caps::small>.field}},
    {"all-small-caps", capitals<Caps::all_small>},
    {"petite-caps", capitals<Caps::petite>},
    {"all-petite-caps", capitals<Caps::all_petite>},
    {"unicase", capitals<Caps::unicase>},
    {"titling-caps", capitals<Caps::titling>}};
constexpr Keyword<VariantChoice> ligature_choices[] = {
    {"common-ligatures", ligature<&Ligatures::common, true>},
    {"no-common-ligatures", ligature<&Ligatures::common, false>},
    {"discretionary-ligatures", ligature<&Ligatures::discretionary, true>},
    {"no-discretionary-ligatures", ligature<&Ligatures::discretionary, false>},
    {"historical-ligatures", ligature<&Ligatures::historical, true>},
    {"no-historical-ligatures", ligature<&Ligatures::historical, false>},
    {"contextual", ligature<&Ligatures::contextual, true>},
    {"no-contextual", ligature<&Ligatures::contextual, false>}};
constexpr Keyword<VariantChoice> numeric_choices[] = {
    {"lining-nums", numeric<&Numeric::figures, Numeric::Figures::lining>},
    {"oldstyle-nums", numeric<&Numeric::figures, Numeric::Figures::oldstyle>},
    {"proportional-nums", numeric<&Numeric::spacing, Numeric::Spacing::proportional>},
    {"tabular-nums", numeric<&Numeric::spacing, Numeric::Spacing::tabular>},
    {"diagonal-fractions", numeric<&Numeric::fractions, Numeric::Fractions::diagonal>},
    {"stacked-fractions", numeric<&Numeric::fractions, Numeric::Fractions::stacked>},
    {"ordinal", numeric<&Numeric::ordinal, true>},
    {"slashed-zero", numeric<&Numeric::slashed_zero, true>}};
constexpr Keyword<VariantChoice> east_asian_choices[] = {
    {"jis78", east_asian<&EastAsian::forms, EastAsian::Forms::jis78>},
    {"jis83", east_asian<&EastAsian::forms, EastAsian::Forms::jis83>},
    {"jis90", east_asian<&EastAsian::forms, EastAsian::Forms::jis90>},
    {"jis04", east_asian<&EastAsian::forms, EastAsian::Forms::jis04>},
    {"simplified", east_asian<&EastAsian::forms, EastAsian::Forms::simplified>},
    {"traditional", east_asian<&EastAsian::forms, EastAsian::Forms::traditional>},
    {"full-width", east_asian<&EastAsian::width, EastAsian::Width::full>},
    {"proportional-width", east_asian<&EastAsian::width, EastAsian::Width::proportional>},
    {"ruby", east_asian<&EastAsian::ruby, true>}};
constexpr Keyword<VariantChoice> position_choices[] = {
    {"sub", choice<FontVariant::Position::sub, &FontVariant::position>},
    {"super", choice<FontVariant::Position::super, &FontVariant::position>}};
constexpr Keyword<VariantChoice> emoji_choices[] = {
    {"text", choice<FontVariant::Emoji::text, &FontVariant::emoji>},
    {"emoji", choice<FontVariant::Emoji::emoji, &FontVariant::emoji>},
    {"unicode", choice<FontVariant::Emoji::normal, &FontVariant::emoji>}};
constexpr Keyword<VariantChoice> alternate_choices[] = {
    {"historical-forms", choice<true, &FontVariant::historical_forms>}};
constexpr Keyword<bool> kernings[] = {{"auto", true}, {"normal", true}, {"none", false}};

using LigaturesField = VariantField<&FontVariant::ligatures>;
constexpr Ligatures no_ligatures{.common = false, .contextual = false};

/// `normal`, or any of these keywords in any order. The fields must be at their initial values.
template <auto&... lists>
void parse_choices(Scanner& in, Style& style) {
  if (in.accept("normal")) return;
  std::vector<const void*> chosen;
  do {
    const std::string word(in.spelling());
    std::optional<VariantChoice> found;
    ((found = found ? found : in.accept(lists)), ...);
    if (!found) in.fail("");
    if (std::ranges::count(chosen, found->field) > 0)
      reject(formats::quoted(word) + " conflicts with an earlier keyword");
    chosen.push_back(found->field);
    found->apply(style);
  } while (!in.at_item_end());
}

template <class Place, auto& list>
void parse_variant_longhand(Scanner& in, Style& style) {
  static const Style initial;
  Place::copy(initial, style);
  if (std::same_as<Place, LigaturesField> && in.accept("none"))
    return LigaturesField::set(style, no_ligatures);
  parse_choices<list>(in, style);
}

void parse_variant(Scanner& in, Style& style) {
  if (in.accept("none")) return LigaturesField::set(style, no_ligatures);
  parse_choices<caps_choices, ligature_choices, numeric_choices, east_asian_choices, position_choices,
                emoji_choices, alternate_choices>(in, style);
}

template <class Place, auto& list>
constexpr PropertyRow variant_row(std::string_view name) {
  return inherited<Place, parse_variant_longhand<Place, list>>(name, "normal").in(Phase::font);
}

constexpr PropertyRow font_variant_table[] = {
    shorthand("font-variant",
              "font-variant-caps font-variant-ligatures font-variant-numeric font-variant-east-asian "
              "font-variant-position font-variant-emoji font-variant-alternates",
              parse_variant),
    variant_row<Fields<SmallCapsField, VariantField<&FontVariant::caps>>, caps_choices>("font-variant-caps"),
    variant_row<LigaturesField, ligature_choices>("font-variant-ligatures"),
    variant_row<VariantField<&FontVariant::numeric>, numeric_choices>("font-variant-numeric"),
    variant_row<VariantField<&FontVariant::east_asian>, east_asian_choices>("font-variant-east-asian"),
    variant_row<VariantField<&FontVariant::position>, position_choices>("font-variant-position"),
    variant_row<VariantField<&FontVariant::emoji>, emoji_choices>("font-variant-emoji"),
    variant_row<VariantField<&FontVariant::historical_forms>, alternate_choices>("font-variant-alternates"),
    inherited<VariantField<&FontVariant::kerning>, kernings>("font-kerning", "auto").in(Phase::font),
};

}  // namespace

std::span<const PropertyRow> font_variant_rows() {
  return font_variant_table;
}

}  // namespace smalti::formats
