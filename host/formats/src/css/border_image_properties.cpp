#include "css/style.hpp"

namespace smalti::formats {
namespace {

/// A bare number is a multiple of the border's width here, and not pixels.
std::optional<BorderExtent> accept_border_extent(Scanner& in) {
  if (const auto borders = accept_number(in, Sign::not_negative)) return BorderExtent{{}, *borders};
  if (const auto length = accept_length(in, Sign::not_negative)) return BorderExtent{*length};
  return std::nullopt;
}

std::optional<std::optional<BorderExtent>> accept_slice_width(Scanner& in) {
  if (in.accept("auto")) return std::make_optional<std::optional<BorderExtent>>();
  if (const auto extent = accept_border_extent(in)) return std::make_optional(extent);
  return std::nullopt;
}

bool accept_slices(Scanner& in, BorderImage& image) {
  const bool fill_first = in.accept("fill");
  if (!fill_first && in.peek().kind != Token::Kind::number) return false;
  image.slices = read_sides(in, [](Scanner& s) { return accept_length(s, Sign::not_negative); }, "a number");
  image.fill = fill_first || in.accept("fill");
  return true;
}

bool accept_slice_repeats(Scanner& in, BorderImage& image) {
  using enum NinePatchRepeat;
  constexpr Keyword<NinePatchRepeat> names[] = {
      {"stretch", stretch}, {"repeat", repeat}, {"round", round}, {"space", space}};
  const std::optional<NinePatchRepeat> horizontal = in.accept(names);
  if (!horizontal) return false;
  image.repeat_x = *horizontal;
  image.repeat_y = in.accept(names).value_or(*horizontal);
  return true;
}

void apply_widths(Scanner& in, Style& style) {
  style.box.border_image.edit().widths = read_sides(in, accept_slice_width, "a number, a length or auto");
}

void apply_outsets(Scanner& in, Style& style) {
  style.box.border_image.edit().outsets = read_sides(in, accept_border_extent, "a number or a length");
}

void apply_shorthand(Scanner& in, Style& style) {
  BorderImage& image = style.box.border_image.edit() = {};
  do {
    if (auto source = accept_image(in)) {
      image.source = std::move(*source);
    } else if (accept_slices(in, image)) {
      if (in.accept('/') && !in.at('/')) apply_widths(in, style);
      if (in.accept('/')) apply_outsets(in, style);
    } else if (!accept_slice_repeats(in, image)) {
      in.fail("an image, slices or a repeat");
    }
  } while (!in.at_item_end());
}

constexpr Property border_image_table[] = {
    {"border-image", apply_shorthand},
    {"border-image-source",
     [](Scanner& in, Style& style) {
       style.box.border_image.edit().source = in.need(accept_image(in), "url(), a gradient or none");
     }},
    {"border-image-slice",
     [](Scanner& in, Style& style) {
       if (!accept_slices(in, style.box.border_image.edit())) in.fail("a number or a percentage");
     }},
    {"border-image-width", apply_widths},
    {"border-image-outset", apply_outsets},
    {"border-image-repeat",
     [](Scanner& in, Style& style) {
       if (!accept_slice_repeats(in, style.box.border_image.edit())) in.fail("");
     }},
};

}  // namespace

std::span<const Property> border_image_properties() {
  return border_image_table;
}

}  // namespace smalti::formats
