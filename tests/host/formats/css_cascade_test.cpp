#include <smalti/formats/css.hpp>
#include <smalti/or_throw.hpp>

#include <fstream>
#include <set>
#include <sstream>

#include "support/scene_text.hpp"

using namespace smalti;
using namespace smalti::test;

namespace {

const Engine& css_engine() {
  static const Engine engine = or_throw(Engine::create());
  return engine;
}

CssStyle styled(const std::string& declarations, const std::string& parent = "") {
  return or_throw(
      or_throw(CssStyle::parse(css_engine(), parent, {.viewport = {800, 600}})).child(declarations));
}

Length length_of(const std::string& value, const std::string& parent = "") {
  const Box box = styled("translate: " + value, parent).box();
  return std::get<Translation>(box.space->transform.at(0)).by.x;
}

std::string complaint_about(const std::string& declarations) {
  const Result<CssStyle> style = CssStyle::parse(css_engine(), declarations);
  return style ? "accepted" : style.error().message;
}

std::array<long, 4> rgba_of(Color c) {
  const auto byte = [](float value) { return std::lround(std::clamp(value, 0.0F, 1.0F) * 255); };
  return {byte(c.r), byte(c.g), byte(c.b), byte(c.a)};
}

std::array<long, 4> rgba_of(const char* color) {
  return rgba_of(or_throw(parse_color(color)));
}

constexpr Color pure_red = Color::rgb(0xff0000), pure_blue = Color::rgb(0x0000ff);

}  // namespace

TEST_CASE("an important declaration wins over a later one") {
  CHECK(styled("background: red ! IMPORTANT; background-color: blue").box().background_color == pure_red);
  const SceneFile scene = scene_from("size: [9, 9]\nbackground-color: red !important;\nbackground: blue");
  CHECK(scene.pipelines()[0].tree[BoxTree::root()].background_color == pure_red);
}

TEST_CASE("inherit, initial, unset and revert") {
  const std::string parent = "color: red; border: 2px dashed; padding: 1px 2px; font: italic 30px/2 serif";
  const Box box = styled("color: blue; border: inherit; padding: 9px; padding-left: inherit", parent).box();
  CHECK(box.edges->border.top == BorderSide{2, pure_blue, BorderStyle::dashed});
  CHECK(box.edges->padding == Sides<Length>{{9}, {9}, {9}, {2}});
  CHECK(styled("color: initial", parent).text_style()->color == black);
  for (const std::string keyword : {"unset", "revert"}) {
    std::string css = "font-size: 5px; padding: 3px; font: " + keyword;
    css += "; padding: " + keyword;
    const CssStyle style = styled(css, parent);
    CHECK(style.text_style()->size == 30);
    CHECK(style.box().edges->padding.top == Length{});
  }
  const Shared<TextStyle> reset = styled("all: initial", parent).text_style();
  CHECK((reset->size == 16 && !reset->italic && !reset->line_height));
  CHECK_THAT(complaint_about("padding: 1px inherit"), contains("found 'inherit'"));
}

TEST_CASE("each longhand's initial value is the one that a box starts with") {
  const auto picture = [](const std::string& keys) {
    const std::string node =
        "{box: [2, 2, 30, 30], " + keys + "text: Ag, children: [{box: [9, 9, 20, 20], path: M0 0H9V9z}]}";
    auto lists = or_throw(scene_from(scene_with(node), css_engine()).paint());
    return or_throw(css_engine().render(lists.front().list, {{40, 40}}));
  };
  const RawImage plain = picture("");
  for (const CssProperty& property : css_properties()) {
    const std::set<std::string_view> set_by_box{"position", "left", "top", "width", "height"};
    if (property.initial.empty() || set_by_box.contains(property.name)) continue;
    CAPTURE(property.name);
    CHECK((picture(std::string(property.name) + ": initial, ") == plain));
  }
}

TEST_CASE("math functions") {
  CHECK(length_of("min(3px, 1em, 2px + 2px)") == Length{3});
  CHECK(length_of("clamp(10px, 1px, 5px)") == Length{10});
  CHECK(length_of("clamp(none, 30px, 2 * 5px)") == Length{10});
  CHECK(length_of("min(calc(infinity * 1px), 7px)") == Length{7});
  CHECK(length_of("calc(NaN * 1px)") == Length{});
  CHECK(length_of("round(up, 11px, 5px)") == Length{15});
  CHECK(length_of("mod(-1px, 5px)") == Length{4});
  CHECK(length_of("hypot(3px, 4px)") == Length{5});
  CHECK(length_of("calc(1px * (2em / 8px) * pow(2, 3))") == Length{32});
  CHECK(length_of("calc(100px * sin(30deg))").pixels == Approx(50));
  const Length deferred = length_of("calc(1px - 2 * clamp(10px, 25%, 40px))");
  CHECK(std::array{deferred.of(0), deferred.of(100), deferred.of(1000)} ==
        std::array<double, 3>{-19, -49, -79});
  CHECK(styled("opacity: calc(20% + 0.3); z-index: calc(5 / 2)").box().z_index == 3);
  CHECK(styled("line-height: calc(20 / 16)").text_style()->line_height->factor == 1.25);
  CHECK_THAT(complaint_about("padding: calc(1px + 1deg)"), contains("of one type"));
  CHECK_THAT(complaint_about("padding: calc(1px * 1px)"), contains("plain number"));
  std::string terms = "0px";
  for (int i = 0; i < 300; ++i) terms += " + min(1%, 1px)";
  CHECK_THAT(complaint_about("padding: calc(" + terms + ")"), contains("256 terms"));
}

TEST_CASE("relative units") {
  CHECK(length_of("calc(10vw + 1dvh + 1vmin + 1vmax)") == Length{100});
  CHECK(length_of("2lh; font-size: 10px; line-height: 1.5em") == Length{30});
  // Noto Sans has 1000 units to the em, an x-height of 536 and a zero that is 572 wide.
  CHECK(length_of("1ex", "font: 100px 'Noto Sans'").pixels == Approx(53.6));
  CHECK(length_of("1ch", "font: 100px 'Noto Sans'").pixels == Approx(57.2));
  CHECK(styled("font-size: 2em; font-family: monospace").text_style()->size == 26);

  const SceneFile scene = scene_from("size: [200, 100]\npadding: 5vw\nchildren: [{box: [0, 0, 50vw, 50vh]}]");
  const BoxTree& tree = scene.pipelines()[0].tree;
  CHECK(tree[tree.root()].edges->padding.top == Length{10});
  CHECK(tree[tree.first_child(tree.root()).value()].rect == Rect{0, 0, 100, 50});
}

TEST_CASE("colour functions") {
  using Bytes4 = std::array<long, 4>;
  // The worked examples of CSS Color 4, and the primaries' own coordinates.
  CHECK(rgba_of("hwb(120 20% 40%)") == Bytes4{51, 153, 51, 255});
  CHECK(rgba_of("hwb(0 75% 50%)") == Bytes4{153, 153, 153, 255});
  CHECK(rgba_of("lab(54.29 80.8 69.89)") == Bytes4{255, 0, 0, 255});
  CHECK(rgba_of("lch(29.57% 131.2 301.36 / 40%)") == Bytes4{0, 0, 255, 102});
  CHECK(rgba_of("color(display-p3 0.9175 0.2003 0.1386)") == Bytes4{255, 0, 0, 255});
  CHECK(rgba_of("color(xyz 0.3576 0.7152 0.1192)") == Bytes4{0, 255, 0, 255});
  CHECK(rgba_of("color(srgb-linear 50% none 0)") == Bytes4{188, 0, 0, 255});
  CHECK(rgba_of("rgb(from #102030 b g calc(r * 2) / calc(alpha - 0.6))") == Bytes4{48, 32, 32, 102});
  CHECK(rgba_of("hsl(from red calc(h + 120) s l)") == Bytes4{0, 255, 0, 255});
  CHECK(rgba_of("color-mix(in hsl, red, blue)") == Bytes4{255, 0, 255, 255});
  CHECK(rgba_of("color-mix(in hsl increasing hue, red, blue)") == Bytes4{0, 255, 0, 255});
  CHECK(rgba_of("color-mix(in srgb, rgb(none 0 0), rgb(200 100 0))") == Bytes4{200, 50, 0, 255});
  CHECK(styled("color: light-dark(red, blue)").text_style()->color == pure_red);
  CHECK(styled("color: light-dark(red, blue)", "color-scheme: dark").text_style()->color == pure_blue);
  CHECK_THAT(parse_color("gren").error().message, contains("did you mean 'green'?"));
}

TEST_CASE("gradients take any interpolation, and the prefixed forms") {
  const auto gradient = [](const std::string& image) {
    return std::get<BoxGradient>(styled("background: " + image).box().background->layers.at(0).image);
  };
  CHECK(gradient("linear-gradient(red, hwb(0 0% 0%))").space == ColorSpace::srgb);
  CHECK(gradient("linear-gradient(red, lab(50 0 0))").space == ColorSpace::oklab);
  const BoxGradient polar =
      gradient("conic-gradient(from 1deg in lch decreasing hue, red calc(90deg + 25%), blue)");
  CHECK((polar.space == ColorSpace::lch && polar.hue_method == HueMethod::decreasing));
  CHECK(polar.stops[0].position == percent(50));
  CHECK(std::get<LinearShape>(gradient("-webkit-linear-gradient(left, red, blue)").shape).degrees == 90);
  CHECK(std::get<LinearShape>(gradient("-webkit-linear-gradient(60deg, red, blue)").shape).degrees == 30);
  CHECK(std::get<RadialShape>(gradient("-webkit-radial-gradient(top, circle, red, blue)").shape).center.y ==
        Length{});
  CHECK(gradient("image-set('missing.png' 2x, linear-gradient(red, blue) 1x)").stops.size() == 2);
}

TEST_CASE("logical properties follow the element's direction") {
  const std::string declarations =
      "padding-inline: 1px 2px; border-inline-start: 3px solid; border-start-end-radius: 4px";
  const Box ltr = styled(declarations).box(), rtl = styled(declarations + "; direction: rtl").box();
  CHECK(ltr.edges->padding == Sides<Length>{{}, {2}, {}, {1}});
  CHECK(rtl.edges->padding == Sides<Length>{{}, {1}, {}, {2}});
  CHECK((ltr.edges->border.left.style == BorderStyle::solid &&
         rtl.edges->border.right.style == BorderStyle::solid));
  CHECK(((*ltr.radii)[1].x == Length{4} && (*rtl.radii)[0].x == Length{4}));
  CHECK(styled("padding-inline-start: 1px; padding-left: 2px").box().edges->padding.left == Length{2});
}

TEST_CASE("translate, rotate and scale come before transform") {
  const Box box = styled("transform: skewX(9deg); scale: 50% 2; rotate: x 1turn; translate: 1px").box();
  const auto& steps = box.space->transform;
  REQUIRE(steps.size() == 4);
  CHECK(std::get<Translation>(steps[0]).by.x == Length{1});
  CHECK(std::get<Transform>(steps[1]) == Transform::rotate(360, 1, 0, 0));
  CHECK(std::get<Transform>(steps[2]) == Transform::scale(0.5, 2));
  CHECK(std::get<Transform>(steps[3]) == Transform::skew(9, 0));
}

TEST_CASE("rect() and xywh() are insets") {
  const auto insets = [](const std::string& shape) {
    const Box box = styled("clip-path: " + shape).box();
    const Sides<Length>& sides = std::get<ClipPath::Inset>(box.compositing->clip_path->shape).insets;
    return Insets{sides.top.of(100), sides.right.of(100), sides.bottom.of(100), sides.left.of(100)};
  };
  CHECK(insets("rect(1px 70% auto 4px)") == Insets{1, 30, 0, 4});
  CHECK(insets("rect(50px 10px 20px 30px)") == Insets{50, 70, 50, 30});
  CHECK(insets("xywh(1px 2px 30% 40px round 3px)") == Insets{2, 69, 58, 1});
}

TEST_CASE("fill-opacity and stroke-opacity multiply their colours") {
  const Drawing drawing =
      styled("stroke: rgb(0 0 0 / 0.5); stroke-opacity: 50%", "fill-opacity: 0.75").drawing({});
  CHECK((drawing.fill->a == 0.75 && drawing.stroke->a == 0.25));
}

TEST_CASE("var() falls back past what is invalid") {
  CHECK(length_of("var(--a, 1px); --a: var(--missing)") == Length{1});
  CHECK(length_of("var(--a, 2px); --a: initial", "--a: 9px") == Length{2});
  CHECK(length_of("var(--a, 2px); --a: inherit", "--a: 3px") == Length{3});
  CHECK(length_of("var(--a, 4px); --a: var(--b, 8px); --b: var(--a, 9px)") == Length{4});
  CHECK(length_of("var(--empty) 5px var(--missing,); --empty: ;") == Length{5});
  CHECK(length_of("var(--a); --b: 9px", "--a: var(--b); --b: 6px") == Length{6});
  CHECK(length_of("calc(7px + env(safe-area-inset-top))") == Length{7});
  CHECK(styled("color: var(--k, initial)", "color: red").text_style()->color == black);
}

TEST_CASE("names and strings may have escapes, and a declaration may hold any punctuation") {
  CHECK(styled(R"(c\6f lor: \72 ed)").text_style()->color == pure_red);
  CHECK(styled("font-family: 'a;\\\nb}', c\\ d; --x: {a; b}").text_style()->families ==
        std::vector<std::string>{"a;b}", "c d"});
  CHECK_THAT(complaint_about("color red"), contains("expected 'name: value'"));
  CHECK_THAT(complaint_about("colr: red"), contains("did you mean 'color'?"));
  CHECK_THAT(complaint_about("animation: none"), contains("not supported"));
  CHECK_THAT(complaint_about("color: red /* "), contains("no closing */"));
}

TEST_CASE("the manual lists the properties of the table") {
  std::ifstream page(SOURCE_ROOT "/docs/css.md");
  std::set<std::string> listed, supported;
  bool in_list = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("## ")) in_list = line == "## Properties";
    if (!in_list || !line.starts_with('|')) continue;
    std::istringstream cells(line);
    for (std::string skipped, name; std::getline(cells, skipped, '`') && std::getline(cells, name, '`');)
      listed.insert(name);
  }
  for (const CssProperty& property : css_properties()) supported.emplace(property.name);
  std::vector<std::string> differing;
  std::ranges::set_symmetric_difference(listed, supported, std::back_inserter(differing));
  CAPTURE(differing);
  CHECK(differing.empty());
}

TEST_CASE("a CssStyle gives a box and its text") {
  const Engine& engine = css_engine();
  const CssStyle page = or_throw(CssStyle::parse(engine, "--ink: teal; font: 20px Noto Sans"));
  const CssStyle tag = or_throw(page.child("border: 0.1em solid var(--ink); border-radius: min(1em, 25%)"));
  Box box = tag.box();
  box.content = Shared(tag.text("New"));
  CHECK(box.edges->border.top == BorderSide{2, Color::rgb(0x008080)});
  CHECK((*box.radii)[0].of({40, 400}) == Point{10, 20});
  CHECK(std::get<Shared<Text>>(box.content)->style->size == 20);
}
