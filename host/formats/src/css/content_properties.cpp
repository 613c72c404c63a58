// Overflow, images and paths.
#include "css/style.hpp"

namespace smalti::formats {
namespace {

using Mode = Overflow::Mode;
using Fit = Picture::Fit;

constexpr Keyword<Mode> overflows[] = {{"visible", Mode::visible},
                                       {"hidden", Mode::hidden},
                                       {"clip", Mode::clip},
                                       {"scroll", Mode::scroll},
                                       {"auto", Mode::scroll}};
constexpr Keyword<double> scrollbar_widths[] = {
    {"auto", Overflow{}.scrollbar_width}, {"thin", 8}, {"none", 0}};
constexpr Keyword<Fit> fits[] = {{"fill", Fit::fill},
                                 {"contain", Fit::contain},
                                 {"cover", Fit::cover},
                                 {"none", Fit::none},
                                 {"scale-down", Fit::scale_down}};
constexpr Keyword<ImageRendering> renderings[] = {{"auto", ImageRendering::smooth},
                                                  {"smooth", ImageRendering::smooth},
                                                  {"high-quality", ImageRendering::smooth},
                                                  {"pixelated", ImageRendering::pixelated},
                                                  {"crisp-edges", ImageRendering::pixelated}};
constexpr Keyword<LineCap> caps[] = {
    {"butt", LineCap::butt}, {"round", LineCap::round}, {"square", LineCap::square}};
constexpr Keyword<LineJoin> joins[] = {
    {"miter", LineJoin::miter}, {"round", LineJoin::round}, {"bevel", LineJoin::bevel}};

void apply_overflow(Scanner& in, Style& style) {
  Overflow& overflow = style.box.overflow.edit();
  overflow.x = in.expect(overflows);
  overflow.y = in.accept(overflows).value_or(overflow.x);
}

void apply_scrollbar_color(Scanner& in, Style& style) {
  const bool automatic = in.accept("auto");
  style.inherited.scrollbar_thumb = automatic ? Overflow{}.scrollbar_thumb : read_color(in);
  style.inherited.scrollbar_track = automatic ? Overflow{}.scrollbar_track : read_color(in);
}

PathStyle& path(Style& style) {
  return style.inherited.path.edit();
}

PathStyle::SvgPaint read_svg_paint(Scanner& in) {
  if (in.accept("none")) return {};
  if (in.accept("currentcolor")) return {.current = true};
  return {read_color(in)};
}

void apply_dashes(Scanner& in, Style& style) {
  std::vector<Length>& dashes = path(style).dashes;
  dashes.clear();
  if (in.accept("none")) return;
  do {
    dashes.push_back(read_length(in, Sign::not_negative));
  } while (in.accept(',') || !in.at_item_end());
}

constexpr Property content_table[] = {
    {"overflow", apply_overflow},
    {"overflow-x", [](Scanner& in, Style& style) { style.box.overflow.edit().x = in.expect(overflows); }},
    {"overflow-y", [](Scanner& in, Style& style) { style.box.overflow.edit().y = in.expect(overflows); }},
    {"scrollbar-width",
     [](Scanner& in, Style& style) {
       style.box.overflow.edit().scrollbar_width = in.expect(scrollbar_widths);
     }},
    {"scrollbar-color", apply_scrollbar_color},
    {"object-fit", [](Scanner& in, Style& style) { style.picture.fit = in.expect(fits); }},
    {"object-position", [](Scanner& in, Style& style) { style.picture.position = read_position(in); }},
    {"image-rendering",
     [](Scanner& in, Style& style) { style.inherited.image_rendering = in.expect(renderings); }},
    {"fill", [](Scanner& in, Style& style) { path(style).fill = read_svg_paint(in); }},
    {"fill-rule", [](Scanner& in, Style& style) { path(style).fill_rule = in.expect(fill_rules); }},
    {"stroke", [](Scanner& in, Style& style) { path(style).stroke = read_svg_paint(in); }},
    {"stroke-width",
     [](Scanner& in, Style& style) { path(style).width = read_length(in, Sign::not_negative); }},
    {"stroke-linecap", [](Scanner& in, Style& style) { path(style).cap = in.expect(caps); }},
    {"stroke-linejoin", [](Scanner& in, Style& style) { path(style).join = in.expect(joins); }},
    {"stroke-miterlimit",
     [](Scanner& in, Style& style) { path(style).miter_limit = read_number(in, Sign::not_negative); }},
    {"stroke-dasharray", apply_dashes},
    {"stroke-dashoffset", [](Scanner& in, Style& style) { path(style).dash_offset = read_length(in); }},
};

}  // namespace

std::span<const Property> content_properties() {
  return content_table;
}

}  // namespace smalti::formats
