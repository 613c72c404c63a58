// The basic shapes of `clip-path`.
#include "css/values.hpp"

namespace smalti::formats {
namespace {

ClipPath::Inset read_inset(Scanner& in) {
  ClipPath::Inset inset{read_sides(in, [](Scanner& s) { return accept_length(s); }, "a length")};
  if (in.accept("round")) inset.radii = read_corner_radii(in);
  return inset;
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
    clip.shape = read_inset(in);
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
  } else {
    return false;
  }
  in.expect(')');
  return true;
}

}  // namespace

ClipPath read_clip_path(Scanner& in) {
  ClipPath clip;
  std::optional<BoxEdge> reference = in.accept(box_edges);
  if (!accept_basic_shape(in, clip) && !reference)
    in.fail("inset(), circle(), ellipse(), polygon(), path() or a box");
  if (!reference) reference = in.accept(box_edges);
  clip.reference = reference.value_or(BoxEdge::border);
  return clip;
}

}  // namespace smalti::formats
