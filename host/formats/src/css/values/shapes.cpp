// The basic shapes of CSS Shapes 1, and the boxes that they refer to.
#include "css/values/values.hpp"

namespace smalti::formats {
namespace {

/// Reads the radii that may follow.
ClipPath::Inset rounded(Scanner& in, const Sides<Length>& insets) {
  return {insets, in.accept("round") ? read_corner_radii(in) : CornerRadii{}};
}

/// The edges of rect() are all measured from the top left, and do not cross.
Sides<Length> read_rect_insets(Scanner& in) {
  const auto edge = [&in](double automatic) {
    return in.accept("auto") ? percent(automatic) : read_length(in);
  };
  const Sides<Length> edges{edge(0), edge(100), edge(100), edge(0)};
  return {edges.top, from_far_edge(max_of(edges.right, edges.left)),
          from_far_edge(max_of(edges.bottom, edges.top)), edges.left};
}

Sides<Length> read_xywh_insets(Scanner& in) {
  const LengthPair origin{read_length(in), read_length(in)};
  const LengthPair size{read_length(in, Sign::not_negative), read_length(in, Sign::not_negative)};
  return {origin.y, from_far_edge(sum_of(origin.x, size.x)), from_far_edge(sum_of(origin.y, size.y)),
          origin.x};
}

ClipPath::Ellipse read_ellipse(Scanner& in, bool circle) {
  using Ellipse = ClipPath::Ellipse;
  const auto accept_radius = [&in]() -> std::optional<Ellipse::Radius> {
    constexpr Keyword<Ellipse::Side> sides[] = {{"closest-side", Ellipse::Side::closest},
                                                {"farthest-side", Ellipse::Side::farthest}};
    if (const auto side = in.accept(sides)) return *side;
    if (const auto length = accept_length(in, Sign::not_negative)) return *length;
    return std::nullopt;
  };
  Ellipse ellipse{.circle = circle};
  if (const auto radius = accept_radius()) {
    ellipse.x = *radius;
    if (!circle) ellipse.y = in.need(accept_radius(), "a second radius");
  }
  if (in.accept("at")) ellipse.center = read_position(in);
  return ellipse;
}

FillRule read_leading_fill_rule(Scanner& in) {
  const std::optional<FillRule> rule = in.accept(fill_rules);
  if (rule) in.expect(',');
  return rule.value_or(FillRule::nonzero);
}

bool accept_basic_shape(Scanner& in, ClipPath& clip) {
  if (in.accept_function("inset")) {
    clip.shape = rounded(in, read_sides(in, [](Scanner& s) { return accept_length(s); }, "a length"));
  } else if (in.accept_function("rect")) {
    clip.shape = rounded(in, read_rect_insets(in));
  } else if (in.accept_function("xywh")) {
    clip.shape = rounded(in, read_xywh_insets(in));
  } else if (in.accept_function("circle")) {
    clip.shape = read_ellipse(in, true);
  } else if (in.accept_function("ellipse")) {
    clip.shape = read_ellipse(in, false);
  } else if (in.accept_function("polygon")) {
    clip.rule = read_leading_fill_rule(in);
    clip.shape = ClipPath::Polygon{
        read_list(in, [](Scanner& s) { return LengthPair{read_length(s), read_length(s)}; })};
  } else if (in.accept_function("path")) {
    clip.rule = read_leading_fill_rule(in);
    const Result<Path> path =
        Path::parse(in.need(in.accept_text(Token::Kind::string), "path data in quotes"));
    if (!path) throw ReadError(path.error());
    clip.shape = *path;
  } else if (in.accept_function("shape")) {
    clip.rule = in.accept(fill_rules).value_or(FillRule::nonzero);
    clip.shape = read_shape_commands(in);
  } else {
    return false;
  }
  in.expect(')');
  return true;
}

}  // namespace

std::optional<BoxEdge> accept_geometry_box(Scanner& in) {
  constexpr Keyword<BoxEdge> svg_boxes[] = {
      {"fill-box", BoxEdge::content}, {"stroke-box", BoxEdge::border}, {"view-box", BoxEdge::border}};
  const std::optional<BoxEdge> edge = in.accept(box_edges);
  return edge ? edge : in.accept(svg_boxes);
}

CornerRadii read_corner_radii(Scanner& in) {
  const auto accept_radius = [](Scanner& s) { return accept_length(s, Sign::not_negative); };
  const Sides<Length> horizontal = read_sides(in, accept_radius, "a length in px, pt, em or %");
  const Sides<Length> vertical = in.accept('/') ? read_sides(in, accept_radius, "a length") : horizontal;
  CornerRadii radii;
  for (int corner = 0; corner < 4; ++corner) radii[corner] = {horizontal[corner], vertical[corner]};
  return radii;
}

ClipPath read_clip_path(Scanner& in) {
  ClipPath clip;
  const auto accept_reference = [&] {
    if (in.accept("margin-box")) {
      clip.margins.emplace();
      return true;
    }
    const std::optional<BoxEdge> edge = accept_geometry_box(in);
    clip.reference = edge.value_or(BoxEdge::border);
    return edge.has_value();
  };
  const bool has_reference = accept_reference();
  if (!accept_basic_shape(in, clip) && !has_reference)
    in.fail("inset(), rect(), xywh(), circle(), ellipse(), polygon(), path(), shape() or a box");
  if (!has_reference) accept_reference();
  return clip;
}

}  // namespace smalti::formats
