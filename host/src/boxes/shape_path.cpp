#include "boxes/shape_path.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace smalti::detail {
namespace {

class ShapeTracer {
 public:
  using Shape = ClipPath::Shape;
  using Verb = Shape::Command::Verb;

  explicit ShapeTracer(const Rect& box) : box_(box) { path_.move_to(box.origin()); }

  void add(const Shape::Command& command) {
    const Point start = path_.current_point();
    const Point end = (command.relative ? start : box_.origin()) + command.to.of(box_.size());
    const std::vector<Point> previous = std::exchange(last_controls_, {});
    switch (command.verb) {
      case Verb::move: path_.move_to(end); break;
      case Verb::line: path_.line_to(end); break;
      case Verb::horizontal: path_.line_to({end.x, start.y}); break;
      case Verb::vertical: path_.line_to({start.x, end.y}); break;
      case Verb::curve: add_curve({}, command, end); break;
      case Verb::smooth:
        // As in SVG, it reflects only the control point of a curve of its own degree.
        add_curve({previous.size() == command.controls.size() + 1 ? start * 2 - previous.back() : start},
                  command, end);
        break;
      case Verb::arc: add_arc(command.arc, end); break;
      case Verb::close: path_.close(); break;
    }
  }

  Path build() const { return path_.build(); }

 private:
  /// `controls` are those that the command implies.
  void add_curve(std::vector<Point> controls, const Shape::Command& command, Point end) {
    const std::array anchors{box_.origin(), path_.current_point(), end};
    for (const auto& [offset, anchor] : command.controls)
      controls.push_back(anchors.at(static_cast<std::size_t>(anchor)) + offset.of(box_.size()));
    if (controls.empty()) {
      path_.line_to(end);
      return;
    }
    last_controls_ = controls;
    if (controls.size() == 1) {
      path_.quad_to(controls[0], end);
    } else {
      path_.cubic_to(controls[0], controls.back(), end);
    }
  }

  void add_arc(const Shape::Arc& arc, Point end) {
    const double circular = arc.radius_x.of(std::hypot(box_.width, box_.height) / std::numbers::sqrt2);
    const Size radii = arc.radius_y ? Size{arc.radius_x.of(box_.width), arc.radius_y->of(box_.height)}
                                    : Size{circular, circular};
    path_.arc_to(radii, arc.degrees, arc.large, arc.clockwise, end);
  }

  Rect box_;
  PathBuilder path_;
  /// Of the last command, if that was a curve.
  std::vector<Point> last_controls_;
};

}  // namespace

Path shape_path(const ClipPath::Shape& shape, const Rect& box) {
  ShapeTracer tracer(box);
  for (const ClipPath::Shape::Command& command : shape.commands) tracer.add(command);
  return tracer.build();
}

}  // namespace smalti::detail
