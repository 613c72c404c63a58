// White space, wrapping and indentation.
#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using Collapse = Wrapping::Collapse;

constexpr Keyword<Collapse> collapse_modes[] = {{"collapse", Collapse::collapse},
                                                {"preserve", Collapse::preserve},
                                                {"preserve-breaks", Collapse::preserve_breaks},
                                                {"break-spaces", Collapse::break_spaces}};
constexpr Keyword<bool> wrap_modes[] = {{"wrap", true}, {"nowrap", false}};
/// CSS lets `pretty` and `stable` break as `auto` does.
constexpr Keyword<bool> wrap_styles[] = {
    {"auto", false}, {"balance", true}, {"pretty", false}, {"stable", false}};
constexpr Keyword<std::pair<Collapse, bool>> white_space_pairs[] = {
    {"normal", {Collapse::collapse, true}},
    {"pre", {Collapse::preserve, false}},
    {"pre-wrap", {Collapse::preserve, true}},
    {"pre-line", {Collapse::preserve_breaks, true}}};

/// WhiteSpace has no value that keeps only line feeds and does not wrap, so that keeps spaces too.
WhiteSpace white_space_of(const Wrapping& wrapping) {
  constexpr WhiteSpace when_wrapping[] = {WhiteSpace::normal, WhiteSpace::pre_wrap, WhiteSpace::pre_line,
                                          WhiteSpace::break_spaces};
  if (wrapping.wraps) return when_wrapping[static_cast<int>(wrapping.collapse)];
  return wrapping.collapse == Collapse::collapse ? WhiteSpace::nowrap : WhiteSpace::pre;
}

template <auto member>
using WrappingField = InheritedField<&InheritedStyle::wrapping, member>;

/// One of the two longhands that TextStyle holds as one value.
template <auto member>
struct WhiteSpaceField {
  static void set(Style& style, typename WrappingField<member>::Value value) {
    WrappingField<member>::set(style, value);
    TextField<&TextStyle::white_space>::set(style, white_space_of(style.inherited.wrapping));
  }
  static void copy(const Style& from, Style& to) { set(to, WrappingField<member>::get(from)); }
};
using CollapseField = WhiteSpaceField<&Wrapping::collapse>;
using WrapModeField = WhiteSpaceField<&Wrapping::wraps>;
using BalanceField = WrappingField<&Wrapping::balance>;

/// CSS's `first || second`. Returns the two, of which one may be unset.
template <class First, std::size_t first_count, class Second, std::size_t second_count>
auto read_either(Scanner& in, const Keyword<First> (&firsts)[first_count],
                 const Keyword<Second> (&seconds)[second_count]) {
  std::optional<First> first = in.accept(firsts);
  const std::optional<Second> second = in.accept(seconds);
  if (!first) first = in.accept(firsts);
  if (!first && !second) in.fail("");
  return std::pair(first, second);
}

void parse_white_space(Scanner& in, Style& style) {
  std::pair<std::optional<Collapse>, std::optional<bool>> given;
  if (const auto pair = in.accept(white_space_pairs)) {
    given = *pair;
  } else {
    given = read_either(in, collapse_modes, wrap_modes);
  }
  CollapseField::set(style, given.first.value_or(Collapse::collapse));
  WrapModeField::set(style, given.second.value_or(true));
}

void parse_text_wrap(Scanner& in, Style& style) {
  const auto [wraps, balance] = read_either(in, wrap_modes, wrap_styles);
  WrapModeField::set(style, wraps.value_or(true));
  BalanceField::set(style, balance.value_or(false));
}

TextIndent read_indent(Scanner& in) {
  std::optional<Length> length;
  TextIndent indent;
  const auto accept_flag = [&in](bool& flag, std::string_view word) {
    if (flag || !in.accept(word)) return false;
    return flag = true;
  };
  while (accept_flag(indent.hanging, "hanging") || accept_flag(indent.each_line, "each-line") ||
         accept_once(in, length, [](Scanner& s) { return accept_length(s); })) {
  }
  indent.length = in.need(length, "a length");
  return indent;
}

TabSize read_tab_size(Scanner& in) {
  if (const std::optional<double> spaces = accept_number(in, Sign::not_negative)) return {*spaces};
  return {0, read_pixels(in, Sign::not_negative)};
}

constexpr PropertyRow wrapping_table[] = {
    shorthand("white-space", "white-space-collapse text-wrap-mode", parse_white_space),
    inherited<CollapseField, collapse_modes>("white-space-collapse", "collapse"),
    shorthand("text-wrap", "text-wrap-mode text-wrap-style", parse_text_wrap),
    inherited<WrapModeField, wrap_modes>("text-wrap-mode", "wrap"),
    inherited<BalanceField, wrap_styles>("text-wrap-style", "auto"),
    inherited<InheritedField<&InheritedStyle::indent>, read_indent>("text-indent", "0"),
    inherited<TextField<&TextStyle::tab_size>, read_tab_size>("tab-size", "8"),
    alias("-moz-tab-size", "tab-size"),
};

}  // namespace

std::span<const PropertyRow> wrapping_rows() {
  return wrapping_table;
}

}  // namespace smalti::formats
