// Display lists through to pixels.
#include <smalti/display_list.hpp>
#include <smalti/font_context.hpp>
#include <smalti/or_throw.hpp>
#include <smalti/renderer.hpp>

#include "choices.hpp"

namespace smalti::fuzz {
namespace {

class ListMaker : public Choices {
 public:
  using Choices::Choices;

  /// Its own frame, "feed", holds all but the first few items.
  DisplayList list() {
    DisplayList list;
    for (int i = below(3); i > 0; --i) list.add(primitive());
    list.push(ScrollContainer{{"feed", {0, 0, 60, 60}, {0, 0, 200, 200}}});
    int depth = 0;
    for (int count = 0; count < 24 && !used_up(); ++count) {
      if (const int choice = below(8); choice < 2) {
        list.push(scope());
        ++depth;
      } else if (choice == 2 && depth > 0) {
        list.pop();
        --depth;
      } else {
        list.add(primitive());
      }
    }
    for (; depth >= 0; --depth) list.pop();
    return list;
  }

 private:
  template <class T>
  std::vector<T> some(int most, T (ListMaker::*make)()) {
    std::vector<T> made;
    for (int i = below(most + 1); i > 0; --i) made.push_back((this->*make)());
    return made;
  }

  bool flag() { return below(2) == 1; }
  double small() { return number() / 8; }
  double unit() { return number() / 64; }
  float level() { return static_cast<float>(std::clamp<double>(unit(), -FLT_MAX, FLT_MAX)); }
  Point point() { return {number(), number()}; }
  Size size() { return {number(), number()}; }
  Rect rect() { return {number(), number(), number(), number()}; }
  Insets insets() { return {small(), small(), small(), small()}; }
  Color color() {
    return flag() ? Color{level(), level(), level(), level()} : Color::rgb(0x010305U * below(256));
  }
  GradientStop stop() { return {unit(), color()}; }
  BorderSide side() { return {small(), color(), up_to(BorderStyle::outset)}; }
  Glyph glyph() { return {static_cast<std::uint32_t>(below(6)), level() * 32, level()}; }
  PathPlacement placement() {
    return flag() ? PathPlacement{point(), point(), {unit(), unit()}} : PathPlacement{};
  }
  RoundedRect box() {
    return {rect(), flag() ? Radii{{size(), size(), size(), size()}} : Radii::all(flag() ? small() : 0)};
  }

  Paint paint() {
    static const ImageRef picture = or_throw(small_engine().images().load(SEEDS "/dots.ppm"));
    const int kind = below(7);
    if (kind > 3) return color();
    const Tiling tiling = below(4) > 0 ? Tiling{rect(), flag(), flag(), flag() ? size() : Size{}} : Tiling{};
    if (kind == 3)
      return {ImagePattern{picture, up_to(ImageRendering::pixelated), flag() ? rect() : Rect{}}, tiling,
              color()};
    Gradient gradient{{}, some(5, &ListMaker::stop), flag()};
    if (kind == 0) gradient.geometry = LinearGradient{point(), point()};
    if (kind == 1) gradient.geometry = RadialGradient{point(), size()};
    if (kind == 2) gradient.geometry = ConicGradient{point(), number()};
    return {gradient, tiling};
  }

  Path path() {
    PathBuilder path;
    for (int i = below(8); i > 0; --i) {
      const int verb = below(6);
      const Point to = point(), control = verb > 2 ? point() : to;
      if (verb == 0) path.move_to(to);
      if (verb == 1) path.line_to(to);
      if (verb == 2) path.close();
      if (verb == 3) path.quad_to(control, to);
      if (verb == 4) path.cubic_to(control, point(), to);
      if (verb == 5) path.arc_to({control.x, control.y}, number(), i % 2 == 0, i % 3 == 0, to);
    }
    return path.build();
  }

  Filter filter() {
    switch (below(4)) {
      case 0: return Blur{{small(), small()}};
      case 1: return DropShadow{point(), small(), color()};
      case 2: return flag() ? ColorMatrix::contrast(level()) : ColorMatrix::silhouette(color());
      default: break;
    }
    ComponentTransfer transfer;
    const int channel = below(4);
    transfer.functions[channel] = {up_to(ComponentTransfer::Kind::gamma), some(4, &ListMaker::unit)};
    return transfer;
  }

  Primitive primitive() {
    static const Font font = or_throw(small_engine().fonts().find({}));
    switch (below(10)) {
      case 0:
        return Border{
            box(),
            flag() ? Sides<BorderSide>::all(side()) : Sides<BorderSide>{side(), side(), side(), side()},
            up_to(LineLook::chromium)};
      case 1:
        return NinePatch{
            rect(), insets(), paint(), insets(), up_to(NinePatchRepeat::space), up_to(NinePatchRepeat::space),
            flag()};
      case 2: return BoxShadow{box(), color(), {small(), small()}, number(), small(), flag()};
      case 3: return PathFill{path(), paint(), up_to(FillRule::even_odd), placement()};
      case 4:
        return PathStroke{path(),
                          paint(),
                          {small(), up_to(LineCap::square), up_to(LineJoin::bevel), small(),
                           some(3, &ListMaker::small), number()},
                          placement()};
      case 5: return Glyphs{point(), GlyphRun{font, number(), some(3, &ListMaker::glyph)}, color()};
      case 6:
        return DecorationLine{rect(), color(), up_to(LineStyle::wavy),
                              flag(), small(), up_to(LineLook::chromium)};
      case 7:
        return flag() ? Primitive(HitArea{box(), {1}})
                      : BackdropFilter{box(), some(2, &ListMaker::filter), flag()};
      default: return BoxFill{box(), paint(), flag()};
    }
  }

  MaskLayer mask_layer() {
    return {paint(), flag() ? std::optional(box()) : std::nullopt, up_to(MaskMode::luminance),
            up_to(MaskComposite::clear)};
  }

  Clip clip() {
    if (flag()) return BoxClip{box(), flag()};
    return flag() ? Clip(PathClip{path(), up_to(FillRule::even_odd)})
                  : MaskClip{rect(), some(2, &ListMaker::paint), some(3, &ListMaker::mask_layer)};
  }

  Transform transform() {
    const double degrees = number(), x = unit(), y = unit();
    Transform made = flag() ? Transform::rotate(degrees, x, y, 1) : Transform::scale(x, y);
    for (int i = below(3); i > 0; --i) {
      const int index = below(16);
      made.m[index] = index % 4 == 3 ? unit() / 16 : small();
    }
    return made;
  }

  Push scope() {
    switch (below(8)) {
      case 0: return clip();
      case 1: return Perspective{number() * 4, point()};
      case 2:
        return ScrollContainer{
            {{}, rect(), rect(), point()}, box().radii, Scrollbars{.thickness = small(), .buttons = flag()}};
      case 3: return StickyFrame{rect(), {number(), {}, number(), number()}, -point(), point()};
      case 4:
      case 5: return StackingContext{{}, {}, transform(), point(), flag(), flag()};
      default:
        return StackingContext{{level(), some(2, &ListMaker::filter), up_to(BlendMode::plus_lighter), flag()},
                               some(1, &ListMaker::clip)};
    }
  }
};

bool run_list(std::string_view input) {
  ListMaker maker(input);
  const double scale = 1 + maker.below(3) / 4.0;
  const Point scroll{0, maker.number()};
  Document document(small_engine());
  if (!accepted(document.apply(Transaction().set_display_list(maker.list()).set_viewport({{64, 64}, scale}))))
    return false;
  Renderer renderer = or_throw(Renderer::create(small_engine()));
  Result<RawImage> picture = renderer.render(document);
  if (!accepted(picture)) return false;
  or_throw(document.apply(Transaction().scroll_to("feed", scroll)));
  document.hit_test({20, 20});
  return accepted(renderer.render(document, smalti::Target::of(*picture, 1)));
}

}  // namespace

Target list_target() {
  return {"list", run_list, [] { return random_seeds(100, 120); }};
}

}  // namespace smalti::fuzz
