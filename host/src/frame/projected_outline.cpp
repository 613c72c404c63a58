#include "frame/projected_outline.hpp"

namespace smalti::detail {
namespace {

/// Walks an outline, and adds to another what is seen of each contour in perspective.
struct OutlineProjector {
  Homography projection;
  Rect window;
  Polygon& contour;
  sdk::OutlineBuffer& result;
  Anchor anchor;

  void move(smalti_point to) {
    close();
    line(to);
  }
  void line(smalti_point to) { contour.add({to.x, to.y}); }
  void curve(const sdk::Cubic& cubic) {
    constexpr float tolerance = 0.02F;  // Fine enough for the enlargement that perspective brings.
    cubic.for_each_inner_point(cubic.steps(tolerance), [this](smalti_point point) { line(point); });
    line(cubic.p[3]);
  }
  void close() {
    contour.cut_to_window(projection, window);
    contour.project(projection);
    if (!contour.empty()) {
      result.move(anchor(contour.points().back()));
      for (const Point point : contour.points()) result.line(anchor(point));
    }
    contour.clear();
  }
};

}  // namespace

Figure projected_outline(const ItemEmitter& emitter, const smalti_outline& outline,
                         const Homography& projection, const Rect& window) {
  return emitter.path(window, [&](sdk::OutlineBuffer& result, Anchor anchor) {
    OutlineProjector projector{projection, window, emitter.context().scratch.polygon, result, anchor};
    projector.contour.clear();
    sdk::walk(outline, sdk::identity, projector);
    projector.close();
  });
}

}  // namespace smalti::detail
