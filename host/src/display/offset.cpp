#include "display/offset.hpp"

#include "base/overloaded.hpp"
#include "display/path_data.hpp"

namespace smalti::detail {
namespace {

/// A class, so that its overloads can call each other in any order.
struct Offset {
  Point by;

  template <class... Parts>
  void add_to_all(Parts&... parts) const {
    (add_to(parts), ...);
  }
  template <class... Kinds>
  void add_to(std::variant<Kinds...>& variant) const {
    std::visit([this](auto& value) { this->add_to(value); }, variant);
  }
  template <class T>
  void add_to(std::vector<T>& values) const {
    for (T& value : values) add_to(value);
  }

  void add_to(Point& v) const { v = v + by; }
  void add_to(Rect& v) const { v = v.moved(by); }
  void add_to(RoundedRect& v) const { add_to(v.rect); }
  void add_to(LinearGradient& v) const { add_to_all(v.start, v.end); }
  void add_to(RadialGradient& v) const { add_to(v.center); }
  void add_to(ConicGradient& v) const { add_to(v.center); }

  void add_to(Paint& paint) const {
    if (paint.pattern() == nullptr) return;
    auto [source, tiling] = *paint.pattern();
    if (auto* gradient = std::get_if<Gradient>(&source)) {
      // Without a tile, a gradient's points are in the item's coordinates.
      if (tiling.tile == Rect{}) {
        add_to(gradient->geometry);
      } else {
        add_to(tiling.tile);
      }
      paint = Paint(std::move(*gradient), tiling);
    } else if (auto* image = std::get_if<ImagePattern>(&source)) {
      add_to(tiling.tile);
      paint = Paint(std::move(*image), tiling, paint.color());
    }
  }

  void add_to(Path& path) const {
    const PathData& data = path.data();
    const smalti_point* stored = data.points.data();
    const auto next = [&] {
      const smalti_point point = *stored++;
      return data.origin + by + Point{point.x, point.y};
    };
    PathBuilder builder;
    for (const smalti_verb verb : data.verbs) {
      switch (static_cast<PathVerb>(verb)) {
        case PathVerb::move: builder.move_to(next()); break;
        case PathVerb::line: builder.line_to(next()); break;
        case PathVerb::quad: {
          const std::array points{next(), next()};
          builder.quad_to(points[0], points[1]);
          break;
        }
        case PathVerb::cubic: {
          const std::array points{next(), next(), next()};
          builder.cubic_to(points[0], points[1], points[2]);
          break;
        }
        case PathVerb::close: builder.close();
      }
    }
    path = builder.build();
  }

  void add_to(BoxFill& v) const { add_to_all(v.box, v.paint); }
  void add_to(Border& v) const { add_to(v.box); }
  void add_to(NinePatch& v) const { add_to(v.rect); }
  void add_to(BoxShadow& v) const { add_to(v.box); }
  void add_to(PathFill& v) const { add_to_all(v.placement.origin, v.paint); }
  void add_to(PathStroke& v) const { add_to_all(v.placement.origin, v.paint); }
  void add_to(Glyphs& v) const { add_to(v.origin); }
  void add_to(KeyedGlyphs& v) const { add_to_all(v.rect, v.origin); }
  void add_to(DecorationLine& v) const { add_to(v.rect); }
  void add_to(BackdropFilter& v) const { add_to(v.box); }
  void add_to(HitArea& v) const { add_to(v.box); }
  void add_to(VirtualView& v) const { add_to(v.rect); }

  void add_to(BoxClip& v) const { add_to(v.box); }
  void add_to(PathClip& v) const { add_to(v.path); }
  void add_to(MaskLayer& v) const {
    add_to(v.paint);
    if (v.clip) add_to(*v.clip);
  }
  void add_to(MaskClip& v) const { add_to_all(v.rect, v.paints, v.layers); }
  void add_to(StackingContext& v) const { add_to_all(v.clips, v.origin); }
  void add_to(Perspective& v) const { add_to(v.origin); }
  void add_to(ScrollContainer& v) const { add_to_all(v.frame.viewport, v.frame.content); }
  void add_to(StickyFrame& v) const { add_to(v.rect); }
};

}  // namespace

DisplayList::Item with_offset(const DisplayList::Item& item, Point offset) {
  DisplayList::Item result = item;
  if (offset == Point{}) return result;
  std::visit(Overloaded{[&](Primitive& primitive) { Offset{offset}.add_to(primitive); },
                        [&](std::shared_ptr<const Push>& push) {
                          auto copy = std::make_shared<Push>(*push);
                          Offset{offset}.add_to(*copy);
                          push = std::move(copy);
                        },
                        [](Pop) {}},
             result);
  return result;
}

}  // namespace smalti::detail
