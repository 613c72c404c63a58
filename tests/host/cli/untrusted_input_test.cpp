// What a service would send through the command line, with the default limits and 1 GiB of address space.
#include "support/workspace.hpp"

namespace smalti::test {
namespace {

std::string times(int count, const std::string& text) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

Workspace::Outcome render_capped(const Workspace& work, const std::string& scene,
                                 const std::string& flags = "") {
  work.write("scene.yaml", bytes_of(scene));
#ifdef SANITIZED
  const std::string cap;  // The sanitizers reserve terabytes.
#else
  const std::string cap = "ulimit -v 1048576 && ";
#endif
  return work.run(cap + "'" PROGRAM "' render scene.yaml -o out.png --threads 2 " + flags);
}

}  // namespace

TEST_CASE("each limit is enforced before its cost is paid, and is named with its setting") {
  const Workspace work;
  REQUIRE(work.run("truncate -s 257M long.yaml && truncate -s 1025M long.png").status == 0);
  const auto check = [&](const std::string& scene, const std::string& limit) {
    const Workspace::Outcome outcome = render_capped(work, scene);
    CAPTURE(scene.substr(0, 80));
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.errors, contains("over the " + limit));
  };
  const std::string small = "size: [9, 9]\n";
  check("size: [32769, 1]", "image-side limit of 32768");
  check("size: [16385, 16384]", "image-pixels limit of 268435456");
  check(small + "image: data:,P5 30000 30000 255 0", "image-pixels limit of 268435456");
  check(small + "image: long.png", "file-bytes limit of 1073741824");
  check(small + "view: long.yaml", "scene-bytes limit of 268435456");
  check(small + "children:\n" + times(2'000'000, "- a: 1\n"), "nodes limit of 2000000");
  check("root:\n items: [" + times(2'000'000, "{},") + "]", "nodes limit of 2000000");
  check(small + "children: " + times(100'000, "[{children: "), "nesting limit of 256");
  check(small + "padding: " + times(100'000, "calc("), "nesting limit of 256");
  check(small + "text-shadow: " + times(50'000, "0 0,") + "0 0\nchildren: [&a {box: [0, 0, 9, 9], text: a}" +
            times(50'000, ", *a") + "]",
        "nodes limit of 2000000");
}

TEST_CASE("huge and tiny values below the limits are painted in little memory") {
  const std::string style = GENERATE(
      as<std::string>(), "filter: blur(1e9px)", "backdrop-filter: blur(1e9px)", "box-shadow: 0 0 1e9px 1e9px",
      "filter: drop-shadow(9px 0 1e9px)", "font-size: 1e9px, text: W", "text-shadow: 0 0 1e9px, text: W",
      "transform: scale(1e12), text: W", "border: 1px dotted, border-radius: 1e15px",
      "path: M-1e30 9L1e30 99, stroke: red, stroke-dasharray: 1e-9",
      "background: 'repeating-radial-gradient(red, blue 1e-9px)'",
      "background: 'linear-gradient(red, blue) 0 0 / 1e-9px 1e-9px space'",
      "border: 9px solid, border-image: 'linear-gradient(red, blue) 1e-9 fill / 1e-9px repeat'");
  const Workspace work;
  for (const char* box : {"[9, 9, 80, 80]", "[-1e12, 9, 2e12, 1e15]"}) {
    CAPTURE(style, box);
    const Workspace::Outcome outcome = render_capped(
        work, "size: [99, 99]\nchildren: [{background-color: red, box: " + (box + (", " + style)) + "}]");
    INFO(outcome.errors);
    CHECK(outcome.status == 0);
  }
}

TEST_CASE("with a root, no key of a scene reads outside it, and a URL is an error that says why") {
  const Workspace work;
  work.write("secret.pgm", bytes_of("P2 1 1 1 0"));
  REQUIRE(work.run("mkdir root && ln -s ../secret.pgm root/link").status == 0);
  for (const auto& [before, after] :
       {std::pair("image: '", "'"), {"view: '", "'"}, {"fonts: ['", "']"}, {"mask: url(", ")"}}) {
    for (const std::string& name :
         std::vector<std::string>{"root/../secret.pgm", work / "secret.pgm", "root/link", "http:///a"}) {
      CAPTURE(before, name);
      CHECK_THAT(
          render_capped(work, "size: [9, 9]\n" + (before + name) + after, "--root root").errors,
          contains(name.starts_with("http") ? "never opens a network connection" : "outside the root"));
    }
  }
}

}  // namespace smalti::test
