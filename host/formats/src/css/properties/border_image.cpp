#include "css/properties/rows.hpp"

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
  const auto accept_slice = [](Scanner& s) -> std::optional<Length> {
    const std::optional<double> pixels = accept_number(s, Sign::not_negative);
    return pixels ? Length{*pixels} : accept_length(s, Sign::not_negative);
  };
  image.slices = read_sides(in, accept_slice, "a number");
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

Sides<std::optional<BorderExtent>> read_slice_widths(Scanner& in) {
  return read_sides(in, accept_slice_width, "a number, a length or auto");
}

Sides<BorderExtent> read_outsets(Scanner& in) {
  return read_sides(in, accept_border_extent, "a number or a length");
}

void parse_slices(Scanner& in, Style& style) {
  if (!accept_slices(in, style.box.border_image.edit())) in.fail("a number or a percentage");
}

void parse_slice_repeats(Scanner& in, Style& style) {
  if (!accept_slice_repeats(in, style.box.border_image.edit())) in.fail("");
}

void parse_border_image(Scanner& in, Style& style) {
  BorderImage& image = style.box.border_image.edit();
  do {
    if (auto source = accept_image(in)) {
      image.source = std::move(*source);
    } else if (accept_slices(in, image)) {
      if (in.accept('/') && !in.at('/')) image.widths = read_slice_widths(in);
      if (in.accept('/')) image.outsets = read_outsets(in);
    } else if (!accept_slice_repeats(in, image)) {
      in.fail("an image, slices or a repeat");
    }
  } while (!in.at_item_end());
}

template <auto member>
using ImageField = BoxField<&Box::border_image, member>;

constexpr PropertyRow border_image_table[] = {
    shorthand(
        "border-image",
        "border-image-source border-image-slice border-image-width border-image-outset border-image-repeat",
        parse_border_image),
    longhand<ImageField<&BorderImage::source>, read_image>("border-image-source", "none"),
    longhand<Fields<ImageField<&BorderImage::slices>, ImageField<&BorderImage::fill>>, parse_slices>(
        "border-image-slice", "100%"),
    longhand<ImageField<&BorderImage::widths>, read_slice_widths>("border-image-width", "1"),
    longhand<ImageField<&BorderImage::outsets>, read_outsets>("border-image-outset", "0"),
    longhand<Fields<ImageField<&BorderImage::repeat_x>, ImageField<&BorderImage::repeat_y>>,
             parse_slice_repeats>("border-image-repeat", "stretch"),
};

}  // namespace

std::span<const PropertyRow> border_image_rows() {
  return border_image_table;
}

}  // namespace smalti::formats
