// COLR version 1, in tables that are written byte by byte from the OpenType specification. The font's block
// is 500 by 700 units. It is painted at 100px with its baseline at y = 80, so a pixel is 10 units.
#include "host/text/text_support.hpp"

using namespace smalti;
using namespace smalti::test;
using font_files::length;
using font_files::Writer;

namespace {

constexpr long red_entry = 0, blue_entry = 1, text_entry = 0xffff, unit = 0x4000;

Bytes solid(long entry, long alpha = unit) {
  return Writer().put(1, {2}).u16({entry, alpha}).bytes;
}

/// A record that starts with the offset of one subtable, which follows it.
Bytes paint_of(long format, std::initializer_list<long> fields, const Bytes& subtable) {
  return Writer().put(1, {format}).put(3, {4 + 2 * std::ssize(fields)}).u16(fields).raw(subtable).bytes;
}

Bytes in_block(const Bytes& paint) {
  return paint_of(10, {2}, paint);
}

/// From red at 0 to blue at `end`.
Bytes red_to_blue(long extend = 0, long end = unit) {
  return Writer().put(1, {extend}).u16({2, 0, red_entry, unit, end, blue_entry, unit}).bytes;
}

Bytes composite_of(long mode, const Bytes& source, const Bytes& backdrop) {
  return Writer()
      .put(1, {32})
      .put(3, {8})
      .put(1, {mode})
      .put(3, {8 + length(source)})
      .raw(source)
      .raw(backdrop)
      .bytes;
}

struct Graph {
  Bytes paint;
  /// These are subtables of the header, and may be empty.
  Bytes layers, clips, variations;
};

Bytes font_with(const Graph& graph) {
  const Bytes base_glyphs = Writer().u32({1}).u16({1}).u32({10}).raw(graph.paint).bytes, no_index_map;
  Writer header, data;
  header.u16({1, 0}).u32({0, 0}).u16({0});
  for (const Bytes* table : {&base_glyphs, &graph.layers, &graph.clips, &no_index_map, &graph.variations}) {
    header.u32({table->empty() ? 0 : 34 + length(data.bytes)});
    data.raw(*table);
  }
  return ttf_of({.variable = !graph.variations.empty(),
                 .colr_version = 1,
                 .colr = header.raw(data.pad_to(32).bytes).bytes});
}

DisplayList letter_of(const Bytes& font, TextStyle style = {}) {
  const FontContext fonts = bare_engine().fonts();
  must(fonts.add(font));
  style.size = 100;
  return list_of(must(fonts.layout("A", style)));
}

RawImage painted(const Graph& graph, const TextStyle& style = {}) {
  return picture_of(letter_of(font_with(graph), style));
}

/// The position on `red_to_blue` at a pixel.
double position_at(const RawImage& image, int x, int y) {
  return pixel_at(image, x, y)[2] / 255.0;
}

bool shows_red_in(const Graph& graph, const Rect& rect) {
  return difference(painted(graph), picture_of(DisplayList().rect(rect, red))) <= 3;
}

}  // namespace

TEST_CASE("a paint graph's gradients follow their formulas") {
  const auto near = [](double t) { return Approx(t).margin(0.005); };
  const RawImage linear = painted({in_block(paint_of(4, {0, 0, 500, 0, 0, 100}, red_to_blue()))});
  CHECK(position_at(linear, 12, 40) == near(0.25));
  // The third point turns the lines of equal colour by 45 degrees.
  CHECK(position_at(painted({in_block(paint_of(4, {0, 0, 500, 0, 100, 100}, red_to_blue()))}), 34, 70) ==
        near(0.5));
  const auto extended = [](long extend) {
    return position_at(
        painted({in_block(paint_of(4, {0, 0, 200, 0, 0, 100}, red_to_blue(extend, unit / 2)))}), 12, 40);
  };
  CHECK((extended(0) == near(1) && extended(1) == near(0.25) && extended(2) == near(0.75)));

  const RawImage radial = painted({in_block(paint_of(6, {5, 5, 100, 5, 5, 900}, red_to_blue()))});
  CHECK(position_at(radial, 30, 39) == near(0.5));
  // Outside the cone between two circles, nothing is painted.
  const RawImage cone = painted({in_block(paint_of(6, {0, 0, 50, 400, 0, 100}, red_to_blue()))});
  CHECK((pixel_at(cone, 5, 20) == white_pixel && pixel_at(cone, 45, 78) == blue_pixel));

  const RawImage sweep = painted({in_block(paint_of(8, {255, 5, -unit, 0}, red_to_blue()))});
  CHECK((position_at(sweep, 35, 69) == near(0.25) && position_at(sweep, 25, 40) == near(0.5)));
}

TEST_CASE("a paint graph's transforms and clip box place its outlines") {
  const Bytes block = in_block(solid(red_entry));
  CHECK(shows_red_in({paint_of(14, {100, -100}, block)}, {10, 20, 50, 70}));
  CHECK(shows_red_in({paint_of(16, {unit / 2, unit}, block)}, {0, 10, 25, 70}));
  CHECK(shows_red_in({paint_of(22, {unit / 2, 500, 700}, block)}, {25, 10, 25, 35}));
  CHECK(shows_red_in({paint_of(26, {unit / 2, 400, 400}, block)}, {10, 30, 70, 50}));
  const Bytes matrix = Writer().u32({0x10000, 0, 0, 0x8000, 200 << 16, 0}).bytes;
  CHECK(shows_red_in({Writer().put(1, {12}).put(3, {31, 7}).raw(matrix).raw(block).bytes}, {20, 45, 50, 35}));
  // A skew of -45 degrees leans the block to the right.
  const RawImage skewed = painted({paint_of(28, {-unit / 4, 0}, block)});
  CHECK((pixel_at(skewed, 80, 20) == red_pixel && pixel_at(skewed, 20, 20) == white_pixel));

  const Bytes clips =
      Writer().put(1, {1}).u32({1}).u16({1, 1}).put(3, {12}).put(1, {1}).u16({100, 0, 800, 300}).bytes;
  CHECK(shows_red_in({.paint = block, .clips = clips}, {10, 50, 40, 30}));
  CHECK(shows_red_in({.paint = solid(red_entry), .clips = clips}, {10, 50, 70, 30}));
}

TEST_CASE("a paint graph's layers and composites combine their paints") {
  const Bytes lower = in_block(solid(red_entry)), upper = paint_of(14, {300, 0}, in_block(solid(blue_entry)));
  const auto overlap_and_sides = [](const RawImage& image) {
    return std::array{pixel_at(image, 40, 40), pixel_at(image, 10, 40), pixel_at(image, 70, 40)};
  };
  const Bytes layers = Writer().u32({2, 12, 12 + length(lower)}).raw(lower).raw(upper).bytes;
  CHECK(overlap_and_sides(painted({Writer().put(1, {1, 2}).u32({0}).bytes, layers})) ==
        std::array{blue_pixel, red_pixel, blue_pixel});
  const auto composited = [&](long mode) {
    return overlap_and_sides(painted({composite_of(mode, upper, lower)}));
  };
  constexpr long source_in = 5, exclusive_or = 11, screen = 13, luminosity = 27;
  CHECK(composited(source_in) == std::array{blue_pixel, white_pixel, white_pixel});
  CHECK(composited(exclusive_or) == std::array{white_pixel, red_pixel, blue_pixel});
  CHECK(composited(screen) == std::array{Rgba{255, 0, 255, 255}, red_pixel, blue_pixel});
  // Red with the luminosity of blue: 255 * 0.11 / 0.3.
  CHECK(composited(luminosity)[0][0] == Approx(93.5).margin(1));
}

TEST_CASE("a colour glyph can take the text's colour") {
  const Bytes layered = Writer().u16({0, 1}).u32({14, 20}).u16({1, 1, 0, 1, 2, text_entry}).bytes;
  for (const Bytes& font :
       {font_with({in_block(solid(text_entry))}), ttf_of({.colr_version = 0, .colr = layered})}) {
    const DisplayList list = letter_of(font, {.color = green});
    const Glyphs glyphs = items_of<Glyphs>(list).at(0);
    const RawImage image = picture_of(DisplayList(list).glyphs({50, 80}, glyphs.run, blue.with_alpha(0.2F)));
    CHECK(pixel_at(image, 25, 40) == green_pixel);
    CHECK(pixel_at(image, 75, 40) == Rgba{204, 204, 255, 255});
  }
}

TEST_CASE("a paint graph follows the font's variation") {
  // One region, which peaks at the axis's maximum, and one delta, of -0.8.
  const Bytes store = Writer()
                          .u16({1})
                          .u32({12})
                          .u16({1})
                          .u32({22})
                          .u16({1, 1, 0, unit, unit})
                          .u16({1, 1, 1, 0, -unit * 4 / 5})
                          .bytes;
  const Graph graph{.paint = in_block(Writer().put(1, {3}).u16({red_entry, unit}).u32({0}).bytes),
                    .variations = store};
  CHECK(pixel_at(painted(graph), 25, 40) == red_pixel);
  CHECK(pixel_at(painted(graph, {.weight = 650}), 25, 40) == Rgba{255, 102, 102, 255});
  CHECK(pixel_at(painted(graph, {.weight = 900}), 25, 40) == Rgba{255, 204, 204, 255});
}

TEST_CASE("a cycle in a paint graph is cut, and a graph that explodes is an error") {
  const Bytes itself = Writer().put(1, {11}).u16({1}).bytes;
  CHECK(shows_red_in({composite_of(3, itself, in_block(solid(red_entry)))}, {0, 10, 50, 70}));

  // Both operands of each composite are the next one, so there are 2^40 leaves.
  Writer doubling;
  for (int i = 0; i < 40; ++i) doubling.put(1, {32}).put(3, {8}).put(1, {3}).put(3, {8});
  const DisplayList list = letter_of(font_with({doubling.raw(in_block(solid(red_entry))).bytes}));
  CHECK_THAT(refusal(shared_engine().render(list, {{100, 100}})).message, contains("too many paints"));
}

TEST_CASE("a damaged paint graph paints or fails, and does no harm") {
  const Bytes gradient = paint_of(6, {5, 5, 100, 5, 5, 900}, red_to_blue(2));
  const Bytes whole =
      composite_of(24, paint_of(30, {99, 99, 9, 9}, in_block(gradient)), in_block(solid(red_entry)));
  int painted_count = 0;
  for (std::size_t i = 0; i < 2 * whole.size(); ++i) {
    Bytes paint = whole;
    paint[i / 2] ^= i % 2 == 0 ? 0x01 : 0xff;
    painted_count += shared_engine().render(letter_of(font_with({paint})), {{100, 100}}) ? 1 : 0;
  }
  CHECK(painted_count > std::ssize(whole));
}
