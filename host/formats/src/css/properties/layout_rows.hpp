// What the rows of the properties that need layout share.
#pragma once

#include "css/properties/rows.hpp"

namespace smalti::formats {

template <auto... steps>
using LayoutField = Field<&Style::layout, steps...>;

/// A Length cannot tell 0% from 0px, but a size must: of an indefinite size, 0% behaves as `auto`.
inline const Length zero_percent = percent(1e-30);

/// A length that is not negative, or a keyword such as `min-content`. Not `auto` or `none`.
std::optional<Dimension> accept_dimension(Scanner& in);

inline constexpr Keyword<ListStyleType> counter_styles[] = {
    {"none", ListStyleType::none},
    {"disc", ListStyleType::disc},
    {"circle", ListStyleType::circle},
    {"square", ListStyleType::square},
    {"disclosure-open", ListStyleType::disclosure_open},
    {"disclosure-closed", ListStyleType::disclosure_closed},
    {"decimal", ListStyleType::decimal},
    {"decimal-leading-zero", ListStyleType::decimal_leading_zero},
    {"lower-roman", ListStyleType::lower_roman},
    {"upper-roman", ListStyleType::upper_roman},
    {"lower-alpha", ListStyleType::lower_alpha},
    {"upper-alpha", ListStyleType::upper_alpha},
    {"lower-latin", ListStyleType::lower_alpha},
    {"upper-latin", ListStyleType::upper_alpha},
    {"lower-greek", ListStyleType::lower_greek},
    {"armenian", ListStyleType::armenian},
    {"upper-armenian", ListStyleType::armenian},
    {"georgian", ListStyleType::georgian},
    {"hebrew", ListStyleType::hebrew},
    {"arabic-indic", ListStyleType::arabic_indic},
    {"persian", ListStyleType::persian},
    {"devanagari", ListStyleType::devanagari},
    {"bengali", ListStyleType::bengali},
    {"thai", ListStyleType::thai},
    {"cjk-decimal", ListStyleType::cjk_decimal},
};

}  // namespace smalti::formats
