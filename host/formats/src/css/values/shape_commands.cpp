// The shape() function of CSS Shapes 2.
#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

using ShapeCommand = ClipPath::Shape::Command;
using ShapeVerb = ShapeCommand::Verb;

/// Sets whether the command is relative.
bool accept_to_or_by(Scanner& in, ShapeCommand& command) {
  constexpr Keyword<bool> words[] = {{"to", false}, {"by", true}};
  const std::optional<bool> relative = in.accept(words);
  if (relative) command.relative = *relative;
  return relative.has_value();
}

LengthPair read_shape_point(Scanner& in, bool relative) {
  return relative ? LengthPair{read_length(in), read_length(in)} : read_position(in);
}

Length read_line_end(Scanner& in, const ShapeCommand& command) {
  constexpr Keyword<double> across[] = {
      {"left", 0}, {"center", 50}, {"right", 100}, {"x-start", 0}, {"x-end", 100}};
  constexpr Keyword<double> down[] = {
      {"top", 0}, {"center", 50}, {"bottom", 100}, {"y-start", 0}, {"y-end", 100}};
  if (command.relative) return read_length(in);
  const std::optional<double> edge = in.accept(command.verb == ShapeVerb::horizontal ? across : down);
  return edge ? percent(*edge) : read_length(in);
}

ClipPath::Shape::ControlPoint read_control_point(Scanner& in, bool relative) {
  using Anchor = ClipPath::Shape::Anchor;
  constexpr Keyword<Anchor> anchors[] = {
      {"start", Anchor::start}, {"end", Anchor::end}, {"origin", Anchor::origin}};
  const LengthPair offset = read_shape_point(in, relative);
  if (in.accept("from")) return {offset, in.expect(anchors)};
  return {offset, relative ? Anchor::start : Anchor::origin};
}

/// Its parts come in any order.
void read_arc(Scanner& in, ShapeCommand& command) {
  constexpr Keyword<bool> sweeps[] = {{"cw", true}, {"ccw", false}},
                          sizes[] = {{"large", true}, {"small", false}};
  std::optional<bool> clockwise, large;
  std::optional<double> degrees;
  bool has_end = false, has_radius = false;
  while (!in.at_item_end()) {
    if (!has_end && accept_to_or_by(in, command)) {
      command.to = read_shape_point(in, command.relative);
      has_end = true;
    } else if (!has_radius && in.accept("of")) {
      command.arc.radius_x = read_length(in);
      command.arc.radius_y = accept_length(in);
      has_radius = true;
    } else if (!degrees && in.accept("rotate")) {
      degrees = read_angle(in);
    } else if (!accept_once(in, clockwise, [&](Scanner& s) { return s.accept(sweeps); }) &&
               !accept_once(in, large, [&](Scanner& s) { return s.accept(sizes); })) {
      in.fail("");
    }
  }
  if (!has_end) in.fail("'to' or 'by', and the arc's end");
  if (!has_radius) in.fail("'of' and the arc's radius");
  command.arc.degrees = degrees.value_or(0);
  command.arc.large = large.value_or(false);
  command.arc.clockwise = clockwise.value_or(false);
}

void read_segment(Scanner& in, ShapeCommand& command) {
  if (!accept_to_or_by(in, command)) in.fail("'to' or 'by'");
  if (command.verb == ShapeVerb::horizontal) {
    command.to.x = read_line_end(in, command);
  } else if (command.verb == ShapeVerb::vertical) {
    command.to.y = read_line_end(in, command);
  } else {
    command.to = read_shape_point(in, command.relative);
  }
  const bool is_curve = command.verb == ShapeVerb::curve;
  if (!is_curve && command.verb != ShapeVerb::smooth) return;
  if (in.accept("with")) {
    command.controls.push_back(read_control_point(in, command.relative));
    if (is_curve && in.accept('/')) command.controls.push_back(read_control_point(in, command.relative));
  } else if (is_curve) {
    in.fail("'with' and a control point");
  }
}

}  // namespace

ClipPath::Shape read_shape_commands(Scanner& in) {
  constexpr Keyword<ShapeVerb> verbs[] = {{"move", ShapeVerb::move},        {"line", ShapeVerb::line},
                                          {"hline", ShapeVerb::horizontal}, {"vline", ShapeVerb::vertical},
                                          {"curve", ShapeVerb::curve},      {"smooth", ShapeVerb::smooth},
                                          {"arc", ShapeVerb::arc},          {"close", ShapeVerb::close}};
  if (!in.accept("from")) in.fail("'from' and the first point");
  ClipPath::Shape shape;
  shape.commands.push_back({ShapeVerb::move, read_position(in)});
  in.expect(',');
  do {
    ShapeCommand command{in.expect(verbs)};
    if (command.verb == ShapeVerb::arc) {
      read_arc(in, command);
    } else if (command.verb != ShapeVerb::close) {
      read_segment(in, command);
    }
    shape.commands.push_back(std::move(command));
  } while (in.accept(','));
  return shape;
}

}  // namespace smalti::formats
