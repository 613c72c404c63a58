#include <smalti/display_list.hpp>

namespace smalti {

DisplayList& DisplayList::add(Primitive primitive) {
  items_.emplace_back(std::move(primitive));
  return *this;
}

DisplayList& DisplayList::push(Push scope) {
  items_.emplace_back(std::make_shared<const Push>(std::move(scope)));
  return *this;
}

DisplayList& DisplayList::pop() {
  items_.emplace_back(Pop{});
  return *this;
}

DisplayList& DisplayList::rect(const Rect& rect, Paint paint, const Radii& radii) {
  return add(BoxFill{{rect, radii}, std::move(paint)});
}

DisplayList& DisplayList::selection(const Rect& rect, Color color, const Radii& radii) {
  return this->rect(rect, color, radii);
}

DisplayList& DisplayList::cursor(const Rect& rect, Paint paint) {
  return add(BoxFill{.box = {rect}, .paint = std::move(paint), .hairline = true});
}

DisplayList& DisplayList::border(const Rect& rect, const BorderSide& side, const Radii& radii) {
  return add(Border{{rect, radii}, Sides<BorderSide>::all(side)});
}

DisplayList& DisplayList::image(const Rect& rect, ImageRef image, const Radii& radii) {
  return this->rect(rect, Paint(ImagePattern{std::move(image)}, Tiling{rect}), radii);
}

DisplayList& DisplayList::fill(Path path, Paint paint, FillRule rule) {
  return add(PathFill{std::move(path), std::move(paint), rule});
}

DisplayList& DisplayList::stroke(Path path, Paint paint, StrokeStyle style) {
  return add(PathStroke{std::move(path), std::move(paint), std::move(style)});
}

DisplayList& DisplayList::glyphs(Point baseline_origin, GlyphRun run, Color color) {
  return add(Glyphs{baseline_origin, std::move(run), color});
}

DisplayList& DisplayList::push_clip(const Rect& rect, const Radii& radii) {
  return push(Clip(BoxClip{{rect, radii}}));
}

DisplayList& DisplayList::push_opacity(Bindable<float> opacity) {
  return push(StackingContext{.effects = {.opacity = std::move(opacity)}});
}

DisplayList& DisplayList::push_transform(Bindable<Transform> transform, Point origin) {
  return push(StackingContext{.transform = std::move(transform), .origin = origin});
}

}  // namespace smalti
