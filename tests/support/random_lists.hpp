// Seeded display lists with every kind of item and scope, for property tests.
#pragma once

#include <smalti/sdk/mock_font.hpp>

#include <random>

#include "support/pictures.hpp"

namespace smalti::test {

/// Glyphs 1 to 3 are squares of half an em that stand on the baseline.
inline Font square_font() {
  static const Engine engine = must(Engine::create({.fonts = {.loaders = {"mock"}}}));
  return must(engine.fonts().open(sdk::MockFont("Square").with_glyphs(U"abc", 600, 500, 500).bytes()));
}

class RandomItems {
 public:
  /// With `wild`, one number in twelve is absurd.
  RandomItems(unsigned seed, Rect field, bool wild = false) : random_(seed), field_(field), wild_(wild) {}

  int below(int count) { return static_cast<int>(random_() % static_cast<unsigned>(count)); }
  /// In eighths, which moving by whole pixels keeps exact.
  double between(double low, double high) {
    constexpr std::array absurd{0.0, 1e-30, 1e-7, 1e-3, 3e3, 1e6, 3e9, 1e16, 1e37};
    if (wild_ && below(12) == 0) return absurd[below(absurd.size())] * (below(3) == 0 ? -1 : 1);
    return low + below(static_cast<int>((high - low) * 8) + 1) / 8.0;
  }
  Color color() {
    return Color::rgb(random_() & 0xffffffU, below(2) == 0 ? 1 : static_cast<float>(between(0.25, 1)));
  }
  Rect rect() {
    return {field_.x + between(-20, field_.width), field_.y + between(-20, field_.height), between(4, 120),
            between(4, 90)};
  }

  Radii radii() {
    Radii radii = Radii::all(below(2) * between(0, 30));
    if (below(4) == 0) radii.corners[1] = {between(0, 60), between(0, 20)};
    return radii;
  }

  Paint paint(const Rect& rect) {
    const Tiling tiling =
        below(3) > 0
            ? Tiling{rect}
            : Tiling{{rect.x, rect.y, between(5, 20), between(5, 20)}, true, true, {between(0, 3), 0}};
    std::vector<GradientStop> stops{{0, color()}, {1, color()}};
    if (below(2) == 0) stops.insert(stops.begin() + 1, {between(0, 1), color()});
    switch (below(7)) {
      case 0: return {Gradient{LinearGradient{{}, {below(2) * 40.0, 30}}, stops, below(2) == 0}, tiling};
      case 1: return {Gradient{RadialGradient{{10, 10}, {between(9, 40), 25}}, stops}, tiling};
      case 2: return {Gradient{ConicGradient{{10, 10}, 30}, stops}, tiling};
      case 3: return {ImagePattern{picture()}, tiling};
      default: return color();
    }
  }

  ImageRef picture() {
    std::vector<std::uint8_t> samples(std::size_t{9} * 7 * 3);
    for (std::uint8_t& sample : samples) sample = static_cast<std::uint8_t>(below(256));
    return image_of({9, 7}, PixelFormat::rgb8, samples);
  }

  Primitive primitive() {
    const RoundedRect box{rect(), radii()};
    const Point at = box.rect.origin();
    const auto side = [&] { return BorderSide{between(0, 7), color(), static_cast<BorderStyle>(below(10))}; };
    const auto curve = [&] {
      const auto point = [&] { return Point{between(0, 90), between(0, 90)}; };
      return PathBuilder()
          .move_to(point())
          .cubic_to(point(), point(), point())
          .quad_to(point(), point())
          .build();
    };
    switch (below(12)) {
      case 0: return Border{box, {side(), side(), side(), side()}, static_cast<LineLook>(below(2))};
      case 1:
        return BoxShadow{
            box, color(), {between(-5, 5), between(-5, 5)}, between(0, 16), between(-3, 6), below(3) == 0};
      case 2: return PathFill{curve(), paint(box.rect), static_cast<FillRule>(below(2)), {at}};
      case 3:
        return PathStroke{
            curve(),
            color(),
            {between(1, 8), LineCap::round, LineJoin::miter, 4, std::vector<double>(below(2), between(2, 9))},
            {at}};
      case 4:
        return Glyphs{at,
                      GlyphRun(square_font(), between(8, 30),
                               std::array<Glyph, 3>{{{1, 0, 0}, {2, 17.3F, 0}, {3, 33.6F, 2}}}),
                      color()};
      case 5:
        return DecorationLine{{at.x, at.y, box.rect.width, between(1, 6)},
                              color(),
                              static_cast<LineStyle>(below(4)),
                              false,
                              1,
                              static_cast<LineLook>(below(2))};
      case 6:
        return below(3) > 0 ? Primitive(BoxFill{box, color()})
                            : BackdropFilter{box, {Blur{{3, 3}}}, below(2) == 0};
      default: return BoxFill{box, paint(box.rect)};
    }
  }

  MaskLayer mask_layer(const Rect& area) {
    MaskLayer layer{paint(area), {}, static_cast<MaskMode>(below(2)), static_cast<MaskComposite>(below(9))};
    if (below(2) == 0) layer.clip = {area, radii()};
    return layer;
  }

  Push scope() {
    const Rect area = rect();
    StackingContext context{.origin = area.center()};
    switch (below(9)) {
      case 0: return Clip(BoxClip{{area.outset(40), radii()}, below(4) == 0});
      case 1: return Clip(MaskClip{area.outset(40), {paint(area.outset(40))}, {mask_layer(area)}});
      case 2: context.effects.opacity = 0.5F; break;
      case 3: context.effects.filters = {Blur{{between(0, 4), between(0, 4)}}}; break;
      case 4:
        context.effects.filters = {DropShadow{{between(0, 4), 6}, between(0, 3), color()},
                                   ColorMatrix::sepia(0.5)};
        break;
      case 5: context.effects.blend_mode = static_cast<BlendMode>(below(17)); break;
      case 6: context.effects = {.filters = {ColorMatrix::invert(1)}}; break;
      case 7:
        context.transform = Transform::rotate(below(2) * between(-90, 90)) *
                            Transform::scale(between(0.5, 1.5), between(0.5, 1.5));
        break;
      default:
        context.transform =
            Transform::perspective(between(300, 500)) * Transform::rotate(between(-40, 40), 0, 1, 0);
    }
    return context;
  }

  /// A primitive, or a scope with a few things inside it.
  void add_to(DisplayList& list, int depth = 0) {
    if (depth > 2 || below(4) > 0) return void(list.add(primitive()));
    list.push(scope());
    for (int i = below(4); i >= 0; --i) add_to(list, depth + 1);
    list.pop();
  }

 private:
  std::mt19937 random_;
  Rect field_;
  bool wild_;
};

}  // namespace smalti::test
