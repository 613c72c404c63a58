#include "frame/space/pixel_space.hpp"

namespace smalti::detail {

PixelSpace::PixelSpace(const Affine& to_surface, Point shift)
    : scale_(to_surface.axis_scales()), shift_(shift) {
  rotation_ = to_surface * Affine::scaling(1 / scale_.width, 1 / scale_.height);
  const auto none = [](double a, double b) { return std::abs(a) + std::abs(b) < 1e-7; };
  is_axis_aligned_ = none(rotation_.b, rotation_.c) || none(rotation_.a, rotation_.d);
  if (is_axis_aligned_) {
    rotation_ = {std::round(rotation_.a),
                 std::round(rotation_.b),
                 std::round(rotation_.c),
                 std::round(rotation_.d),
                 0,
                 0};
    offset_ = rotation_.inverse().apply_linear({to_surface.e, to_surface.f});
  }
  is_translation_ = is_axis_aligned_ && rotation_.a == 1 && rotation_.d == 1;
}

Rect PixelSpace::scaled(const Rect& logical) const {
  const Point corner = scaled(logical.origin());
  const Size size = scaled(logical.size());
  return {corner.x, corner.y, size.width, size.height};
}

Radii PixelSpace::scaled(const Radii& logical) const {
  const auto& c = logical.corners;
  return {{scaled(c[0]), scaled(c[1]), scaled(c[2]), scaled(c[3])}};
}

RoundedRect PixelSpace::scaled(const RoundedRect& logical) const {
  return RoundedRect{scaled(logical.rect), scaled(logical.radii)}.fitted();
}

Rect PixelSpace::snapped(const Rect& logical) const {
  const Point near = snapped(logical.origin()), far = snapped(Point{logical.right(), logical.bottom()});
  return Rect::from_edges(near.x, near.y, far.x, far.y);
}

RoundedRect PixelSpace::snapped(const RoundedRect& logical) const {
  return RoundedRect{snapped(logical.rect), scaled(logical.radii)}.fitted();
}

double PixelSpace::line_width(double scaled_width) const {
  if (scaled_width <= 0) return 0;
  return is_axis_aligned_ ? std::max(1.0, floor_whole(scaled_width + snap_slack)) : scaled_width;
}

Insets PixelSpace::border_widths(const Insets& logical) const {
  return {line_width(logical.top * scale_.height), line_width(logical.right * scale_.width),
          line_width(logical.bottom * scale_.height), line_width(logical.left * scale_.width)};
}

}  // namespace smalti::detail
