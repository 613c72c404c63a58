// The SVG example's files are read back by librsvg, and compared with what the CPU backend paints.
#include "support/images.hpp"
#include "support/pictures.hpp"

namespace smalti::test {
namespace {

struct SvgWorkspace : Workspace {
  Outcome smalti(const std::string& arguments) const {
    return run("SMALTI_PLUGIN_PATH=" TEST_PLUGINS " " PROGRAM " " + arguments);
  }
  void write_scene(const std::string& properties) const {
    constexpr const char* quarters[] = {"255 0 0 ", "0 0 255 ", "0 0 0 ", "0 255 0 "};
    std::string dots = "P3 20 20 255 ";
    for (int i = 0; i < 400; ++i) dots += quarters[i / 200 * 2 + i % 20 / 10];
    write("dots.ppm", bytes_of(dots));
    write("scene.yaml", bytes_of("{size: [100, 60], background: white, children: [{box: [10, 10, 80, 40], " +
                                 properties + "}]}"));
  }
};

}  // namespace

TEST_CASE_METHOD(SvgWorkspace, "The SVG example writes what the CPU backend paints") {
  const std::string properties = GENERATE(
      "background: '#3060c080'", "background: teal, border-radius: 14px 0, transform: rotate(10deg)",
      "border: 6px solid navy, border-radius: 12px", "path: M0 0C80 0 80 40 20 40Q0 20 40 10Z, fill: purple",
      "text: Smalti, font: 700 24px sans-serif", "text: 👋, font-size: 30px",
      "image: dots.ppm, border-radius: 20px", "background: 'url(dots.ppm) 0 0 / 20px 20px'",
      "background: 'linear-gradient(70deg, red 20%, transparent, blue 90%)'",
      "background: 'repeating-radial-gradient(red 5px, yellow, red 25px)'",
      "background: 'linear-gradient(red, blue) 0 0 / 20px 20px'",
      "box-shadow: '3px 3px 4px black, inset 0 0 8px red'",
      "opacity: 0.5, overflow: hidden, border-radius: 20px, background: red, children: [{box: [0, 0, 40, "
      "60], background: blue}]");
  CAPTURE(properties);
  write_scene(properties);
  const Outcome outcome = smalti("render scene.yaml --backend svg-writer -o scene.svg");
  REQUIRE(outcome.status == 0);
  CHECK(outcome.errors.empty());
  REQUIRE(smalti("render scene.yaml -o scene.png").status == 0);

  const Bytes painted = rgba_of(must(shared_engine().images().decode_pixels(read("scene.png"))));
  const Bytes written = rgba_of(must(shared_engine().images().decode_pixels(read("scene.svg"))));
  REQUIRE(written.size() == painted.size());
  int error = 0, ink = 0;
  for (std::size_t i = 0; i < painted.size(); ++i) {
    error += std::abs(painted[i] - written[i]);
    ink += 255 - painted[i];
  }
  CHECK(error < ink / 15);
}

TEST_CASE_METHOD(SvgWorkspace, "The SVG example keeps glyphs as curves, and writes each once") {
  write_scene("text: ooo");
  const std::string file = smalti("render scene.yaml --backend svg-writer -o -").output;
  CHECK_THAT(file, contains("<use") && !contains("<image"));
  CHECK(file.find("<path") == file.rfind("<path"));
}

// librsvg overlooks this property before version 2.57, so its picture cannot show it.
TEST_CASE_METHOD(SvgWorkspace, "The SVG example asks for a pixelated image to stay so") {
  write_scene("image: dots.ppm, image-rendering: pixelated");
  CHECK_THAT(smalti("render scene.yaml --backend svg-writer -o -").output,
             contains("image-rendering='optimizeSpeed'"));
}

TEST_CASE_METHOD(SvgWorkspace, "The SVG example reports what it cannot express") {
  const auto [properties, warning] = GENERATE(table<std::string, std::string>({
      {"background: 'conic-gradient(red, blue)'", "a conic gradient"},
      {"background: red, filter: blur(2px)", "filters"},
      {"background: red, mix-blend-mode: multiply", "a blend mode"},
      {"backdrop-filter: invert(1)", "a backdrop filter"},
      {"background: red, mask-image: 'linear-gradient(red, transparent)'", "a mask"},
      {"background: red, transform: perspective(100px) rotateY(30deg)", "perspective"},
  }));
  write_scene(properties);
  const Outcome outcome = smalti("render scene.yaml --backend svg-writer --out-dir .");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.errors, contains(warning));
  CHECK_THAT(text("scene.svg"), contains("</svg>"));
}

TEST_CASE_METHOD(SvgWorkspace, "A backend is asked for a file or for pixels, and says if it has none") {
  write_scene("background: red");
  CHECK_THAT(smalti("render scene.yaml --backend svg-writer -o scene.png").errors,
             contains("writes .svg files"));

  const Engine engine = must(Engine::create({.plugin_folders = {TEST_PLUGINS}}));
  const Document document = document_with({});
  Renderer renderer = must(Renderer::create(engine, {.backend = "svg-writer"}));
  const Result<Bytes> file = renderer.render_file(document);
  CHECK(renderer.file_extension() == "svg");
  CHECK(must(file).front() == '<');

  must(renderer.set_backend("cpu"));
  CHECK(renderer.file_extension().empty());
  CHECK_THAT(refusal(renderer.render_file(document)).message, contains("writes no files"));
}

}  // namespace smalti::test
