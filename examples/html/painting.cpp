#include "painting.hpp"

namespace html {
namespace {

using namespace smalti;

BorderSide to_side(const litehtml::border& side) {
  if (side.width == 0) return {};
  // In the order of litehtml::border_style.
  constexpr std::array styles{BorderStyle::none,   BorderStyle::hidden, BorderStyle::dotted,
                              BorderStyle::dashed, BorderStyle::solid,  BorderStyle::double_line,
                              BorderStyle::groove, BorderStyle::ridge,  BorderStyle::inset,
                              BorderStyle::outset};
  return {1.0 * side.width, to_color(side.color), styles.at(side.style)};
}

Tiling tiling_of(const litehtml::background_paint& background) {
  const litehtml::background_repeat repeat = background.repeat;
  const bool both = repeat == litehtml::background_repeat_repeat;
  return {to_rect({background.position_x, background.position_y, background.image_size.width,
                   background.image_size.height}),
          both || repeat == litehtml::background_repeat_repeat_x,
          both || repeat == litehtml::background_repeat_repeat_y};
}

}  // namespace

Color to_color(const litehtml::web_color& color) {
  return Color::rgb(color.red << 16 | color.green << 8 | color.blue, static_cast<float>(color.alpha) / 255);
}

Rect to_rect(const litehtml::position& position) {
  return {1.0 * position.x, 1.0 * position.y, 1.0 * position.width, 1.0 * position.height};
}

Radii to_radii(const litehtml::border_radiuses& radii) {
  const auto corner = [](int x, int y) { return Size{1.0 * x, 1.0 * y}; };
  return {{corner(radii.top_left_x, radii.top_left_y), corner(radii.top_right_x, radii.top_right_y),
           corner(radii.bottom_right_x, radii.bottom_right_y),
           corner(radii.bottom_left_x, radii.bottom_left_y)}};
}

void paint_background(DisplayList& list, const litehtml::background_paint& background,
                      const ImageRef& image) {
  // The root's background covers the whole canvas, which is its clip box.
  const RoundedRect box =
      background.is_root ? RoundedRect{to_rect(background.clip_box)}
                         : RoundedRect{to_rect(background.border_box), to_radii(background.border_radius)};
  list.push_clip(to_rect(background.clip_box));
  list.add(BoxFill{box, to_color(background.color)});
  if (image.kind() != ImageRef::Kind::null)
    list.add(BoxFill{box, Paint(ImagePattern{image}, tiling_of(background))});
  list.pop();
}

void paint_borders(DisplayList& list, const litehtml::borders& borders, const Rect& box) {
  list.add(
      Border{{box, to_radii(borders.radius)},
             {to_side(borders.top), to_side(borders.right), to_side(borders.bottom), to_side(borders.left)},
             LineLook::chromium});
}

void paint_bullet(DisplayList& list, const litehtml::list_marker& marker) {
  const Rect box = to_rect(marker.pos);
  const Color color = to_color(marker.color);
  const Radii round = Radii::all(box.width / 2);
  if (marker.marker_type == litehtml::list_style_type_circle) {
    list.border(box, {1, color}, round);
  } else {
    list.rect(box, color, marker.marker_type == litehtml::list_style_type_square ? Radii{} : round);
  }
}

}  // namespace html
