// Overflow and images.
#include "css/properties/rows.hpp"

namespace smalti::formats {
namespace {

using Mode = Overflow::Mode;
using Fit = Picture::Fit;

constexpr Keyword<Mode> overflows[] = {{"visible", Mode::visible}, {"hidden", Mode::hidden},
                                       {"clip", Mode::clip},       {"scroll", Mode::scroll},
                                       {"auto", Mode::scroll},     {"overlay", Mode::scroll}};
constexpr Keyword<double> scrollbar_widths[] = {
    {"auto", Overflow{}.scrollbar_width}, {"thin", 8}, {"none", 0}};
constexpr Keyword<Fit> fits[] = {{"fill", Fit::fill},
                                 {"contain", Fit::contain},
                                 {"cover", Fit::cover},
                                 {"none", Fit::none},
                                 {"scale-down", Fit::scale_down}};
constexpr Keyword<ImageRendering> renderings[] = {
    {"auto", ImageRendering::smooth},         {"smooth", ImageRendering::smooth},
    {"high-quality", ImageRendering::smooth}, {"-webkit-optimize-contrast", ImageRendering::smooth},
    {"pixelated", ImageRendering::pixelated}, {"crisp-edges", ImageRendering::pixelated}};

ScrollbarColors read_scrollbar_colors(Scanner& in) {
  return in.accept("auto") ? ScrollbarColors{} : ScrollbarColors{read_color(in), read_color(in)};
}

template <auto member>
using OverflowField = BoxField<&Box::overflow, member>;

constexpr PropertyRow content_table[] = {
    pair_of("overflow", "overflow-x overflow-y"),
    longhand<OverflowField<&Overflow::x>, overflows>("overflow-x", "visible"),
    longhand<OverflowField<&Overflow::y>, overflows>("overflow-y", "visible"),
    logical("overflow-inline", "overflow-x"),
    logical("overflow-block", "overflow-y"),
    longhand<OverflowField<&Overflow::scrollbar_width>, scrollbar_widths>("scrollbar-width", "auto"),
    inherited<InheritedField<&InheritedStyle::scrollbar_colors>, read_scrollbar_colors>("scrollbar-color",
                                                                                        "auto"),
    longhand<Field<&Style::picture, &Picture::fit>, fits>("object-fit", "fill"),
    longhand<Field<&Style::picture, &Picture::position>, read_position>("object-position", "50% 50%"),
    inherited<InheritedField<&InheritedStyle::image_rendering>, renderings>("image-rendering", "auto"),
};

}  // namespace

std::span<const PropertyRow> content_rows() {
  return content_table;
}

}  // namespace smalti::formats
