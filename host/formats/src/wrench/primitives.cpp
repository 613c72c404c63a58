#include "wrench/primitives.hpp"

#include <numbers>

namespace smalti::formats::wrench {
namespace {

bool is_gradient(std::string_view type) {
  return type == "gradient" || type == "radial-gradient" || type == "conic-gradient";
}

Gradient read_gradient(const Keys& keys, std::string_view type) {
  Gradient gradient{.repeats = keys.flag("repeat")};
  if (type == "gradient") {
    gradient.geometry = LinearGradient{read_point(keys["start"]), read_point(keys["end"])};
  } else if (type == "radial-gradient") {
    gradient.geometry = RadialGradient{read_point(keys["center"]), read_size(keys["radius"])};
  } else {
    gradient.geometry =
        ConicGradient{read_point(keys["center"]), keys.number("angle") * 180 / std::numbers::pi};
  }
  const DataNode stops = keys["stops"];
  if (stops.size() % 2 != 0) stops.fail("'stops' holds an offset and a colour by turns, and lacks a colour");
  for (std::size_t i = 0; i < stops.size(); i += 2)
    gradient.stops.push_back({stops[i].number(), read_color(stops[i + 1])});
  return gradient;
}

/// Tiles that start at the corner of the box, and repeat only where one does not cover it.
Tiling tiling_of(const Keys& keys, const Rect& box, Size tile) {
  return {{box.x, box.y, tile.width, tile.height},
          tile.width < box.width,
          tile.height < box.height,
          keys.get("tile-spacing", read_size, Size{})};
}

BoxFill gradient_fill(const Item& item) {
  const Rect box = item.bounds();
  const Size tile = item.keys.get("tile-size", read_size, box.size());
  const Paint paint(read_gradient(item.keys, item.type), tiling_of(item.keys, box, tile));
  return {{box}, tile.empty() ? Paint(transparent) : paint};
}

BoxFill image_fill(const Item& item) {
  const Keys& keys = item.keys;
  const Resources::Image& image = item.resources.image(keys[keys.find("image") ? "image" : "src"]);
  const std::vector<double> corner = read_numbers(keys["bounds"]);
  const Rect box =
      corner.size() == 2
          ? Rect{corner[0], corner[1], image.size.width, image.size.height}.translated(item.origin)
          : item.bounds();
  const Size tile = keys.get("stretch-size", read_size, keys.find("tile-spacing") ? image.size : box.size());
  const bool smooth = keys.choice("rendering", {"auto", "crisp-edges", "pixelated"}) == 0;
  const ImagePattern pattern{image.pixels, smooth ? ImageRendering::smooth : ImageRendering::pixelated};
  return {{box}, Paint(pattern, tiling_of(keys, box, tile), item.color(white))};
}

BoxFill yuv_fill(const Item& item) {
  const Rect box = item.bounds();
  return {{box}, Paint(ImagePattern{item.resources.yuv_image(item.keys)}, {box})};
}

BoxShadow box_shadow(const Item& item) {
  constexpr double largest_blur = 300;
  const Keys& keys = item.keys;
  const Rect box =
      keys.find("box-bounds") ? read_rect(keys["box-bounds"]).translated(item.origin) : item.bounds();
  return {{box, keys.get("border-radius", read_radii, Radii{})},
          item.color(),
          keys.get("offset", read_point, Point{}),
          std::min(keys.number("blur-radius"), largest_blur),
          keys.number("spread-radius"),
          keys.choice("clip-mode", {"outset", "inset"}) == 1};
}

template <class T>
Sides<T> repeated(DataNode where, const std::vector<T>& values) {
  if (values.empty() || values.size() > 4) where.fail("expected one to four values, for the four sides");
  const auto at = [&values](std::size_t i) { return values[i % values.size()]; };
  return {at(0), at(1), at(2), at(3)};
}

Insets border_widths(const Keys& keys) {
  Insets widths = repeated(keys["width"], read_numbers(keys["width"]));
  std::swap(widths.left, widths.right);
  return widths;
}

Border normal_border(const Item& item) {
  const Keys& keys = item.keys;
  const Insets widths = border_widths(keys);
  const Sides<DataNode> styles = repeated(keys["style"], one_or_many(keys["style"]));
  const Sides<Color> colors = repeated(keys["color"], read_colors(keys["color"]));
  Border border{{item.bounds(), keys.get("radius", read_radii, Radii{})}};
  for (int i = 0; i < 4; ++i) {
    const std::size_t style = index_among(
        styles[i], styles[i].text(),
        {"none", "hidden", "solid", "dotted", "dashed", "double", "groove", "ridge", "inset", "outset"});
    border.sides[i] = {widths[i], colors[i], static_cast<BorderStyle>(style)};
  }
  return border;
}

NinePatch nine_patch(const Item& item, std::string_view source) {
  const Keys& keys = item.keys;
  const Rect box = item.bounds();
  const Tiling whole{{0, 0, keys.number("image-width", box.width), keys.number("image-height", box.height)}};
  const Insets widths = border_widths(keys);
  const auto repeat = [&keys](std::string_view key) {
    return static_cast<NinePatchRepeat>(keys.choice(key, {"stretch", "repeat", "round", "space"}));
  };
  return {box,
          widths,
          is_gradient(source) ? Paint(read_gradient(keys, source), whole)
                              : Paint(ImagePattern{item.resources.image(keys["image-source"]).pixels}, whole),
          keys.find("slice") ? repeated(keys["slice"], read_numbers(keys["slice"])) : widths,
          repeat("repeat-horizontal"),
          repeat("repeat-vertical"),
          keys.flag("fill")};
}

Primitive border(const Item& item) {
  const std::initializer_list<std::string_view> types{"normal", "image", "gradient", "radial-gradient",
                                                      "conic-gradient"};
  const std::size_t type = item.keys.choice("border-type", types);
  return type == 0 ? Primitive(normal_border(item)) : nine_patch(item, types.begin()[type]);
}

DecorationLine line(const Item& item) {
  const Keys& keys = item.keys;
  DecorationLine line{
      .color = item.color(),
      .style = static_cast<LineStyle>(keys.choice("style", {"solid", "dotted", "dashed", "wavy"})),
      .vertical = keys.choice("orientation", {"horizontal", "vertical"}) == 1,
      .wave_thickness = keys.number("thickness", 1)};
  if (!keys.find("baseline")) {
    line.rect = item.bounds();
    return line;
  }
  const double baseline = keys["baseline"].number(), width = keys["width"].number();
  const double start = keys["start"].number(), length = keys["end"].number() - start;
  line.rect = (line.vertical ? Rect{baseline, start, width, length} : Rect{start, baseline, length, width})
                  .translated(item.origin);
  return line;
}

}  // namespace

std::optional<Painted> read_painted(const Item& item) {
  const std::string_view type = item.type;
  if (type == "rect") return Painted{BoxFill{{item.bounds()}, item.color()}};
  if (is_gradient(type)) return Painted{gradient_fill(item)};
  if (type == "image") return Painted{image_fill(item)};
  if (type == "yuv-image") return Painted{yuv_fill(item)};
  if (type == "box-shadow") return Painted{box_shadow(item)};
  if (type == "border") return Painted{border(item)};
  if (type == "line") return Painted{line(item)};
  if (type == "text" || type == "glyphs") return read_text(item);
  return std::nullopt;
}

Primitive recolored(Primitive primitive, Color color) {
  const auto repaint = [color](Paint& paint) {
    const auto* image = paint.pattern() ? std::get_if<ImagePattern>(&paint.pattern()->source) : nullptr;
    paint = image != nullptr ? Paint(*image, paint.pattern()->tiling, color) : Paint(color);
  };
  std::visit(
      [&](auto& shape) {
        if constexpr (requires { shape.color; }) shape.color = color;
        if constexpr (requires { shape.paint; }) repaint(shape.paint);
        if constexpr (requires { shape.source; }) repaint(shape.source);
        if constexpr (requires { shape.sides; }) {
          for (int i = 0; i < 4; ++i) shape.sides[i].color = color;
        }
      },
      primitive);
  return primitive;
}

}  // namespace smalti::formats::wrench
