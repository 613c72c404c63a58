#include "support/scene_text.hpp"

using namespace smalti;

namespace {

/// `rest` starts on line 2.
std::string mistake_in(const std::string& rest, const std::string& start = "size: [9, 9]\n",
                       const std::string& name = "card.yaml") {
  const Result<SceneFile> scene = SceneFile::parse(Engine::create().value(), start + rest, name);
  return scene ? "no mistake" : scene.error().message;
}

}  // namespace

TEST_CASE("an error has its location and the nearest valid word") {
  CHECK(mistake_in("children:\n  - box: [0, 0, 1, 1]\n    backgroud: red") ==
        "card.yaml:4:5: unknown property 'backgroud'; did you mean 'background'?");
  CHECK(mistake_in("color: gren") ==
        "card.yaml:2:8: bad value for 'color': expected a colour, but found 'gren'; did you mean 'green'?");
  CHECK_THAT(mistake_in("border: 1px sold red"), contains("did you mean 'solid'?"));
  CHECK_THAT(mistake_in("transform: rotat(1deg)"), contains("did you mean 'rotate'?"));
  CHECK_THAT(mistake_in("direction: up"), contains("expected ltr or rtl"));
  CHECK_THAT(mistake_in("chilren: []"), contains("did you mean 'children'?"));
  CHECK_THAT(mistake_in("\n\t\"text\": \"é\", \"colr\": 1}", R"({"size": [9, 9],)", "a.json"),
             contains("a.json:2:15: unknown"));
}

TEST_CASE("what YAML would take for a comment is not dropped") {
  for (const char* line : {"color: #fff", "border: 1px solid #ffffff", "text: é number #1",
                           "children: [{box: [0, 0, 1, 1], color: #fff}]"}) {
    CHECK_THAT(mistake_in(line), contains("quote"));
  }
  CHECK(mistake_in("color: red # fff\ntext: a # b\nopacity: 1 #remark") == "no mistake");
}

TEST_CASE("what is ambiguous is rejected with its cause") {
  CHECK_THAT(mistake_in("color: red\nCOLOR: blue"),
             contains("3:1: duplicate key 'COLOR', which is first given on line 2"));
  CHECK_THAT(mistake_in("font-size: 12,5px"), contains("with a point"));
  CHECK_THAT(mistake_in("children: [{box: [0, 0, 1, 1], font-size: 12,5px}]"), contains("with a point"));
  CHECK_THAT(mistake_in("children: [{box: [0, 0, 1,5, 1]}]"), contains("with a point"));
  CHECK_THAT(mistake_in("text: caf\xe9"), contains("2:10: the byte 0xE9 is not UTF-8"));
  CHECK_THAT(mistake_in("color:\u00a0red\nopacity: 1"), contains("no-break space"));
  CHECK_THAT(mistake_in("// a remark\n}", "{\n", "a.json"), contains("only YAML has comments"));
  CHECK_THAT(mistake_in("---\nsize: [1, 1]"), contains("second YAML document"));
}

TEST_CASE("a key that would do nothing is rejected") {
  CHECK_THAT(mistake_in("children: [{box: [0, 0, 1, 1], scroll: [0, 1]}]"), contains("needs 'overflow"));
  CHECK_THAT(mistake_in("text: a\npath: M0 0"), contains("only one of"));
  CHECK_THAT(mistake_in("text: [{text: a, children: []}]"), contains("a span takes only"));
  CHECK_THAT(mistake_in("id: a\nchildren: [{id: a, box: [0, 0, 1, 1]}]"), contains("more than one node"));
}

TEST_CASE("what is missing is named") {
  CHECK_THAT(mistake_in("", ""), contains("size"));
  for (const char* line : {"image: gone.x", "background: url(gone.x)", "fonts: [gone.x]", "view: gone.x"}) {
    CHECK_THAT(mistake_in(line), contains("card.yaml:2:") && contains("gone.x"));
  }
  CHECK_THAT(mistake_in("novelty: 1\nversion: 2"), contains("version 2"));
}

TEST_CASE("a real CSS property is not taken for a misspelling") {
  CHECK(mistake_in("animation: spin 1s") == "card.yaml:2:1: the CSS property 'animation' is not supported");
  for (const char* name :
       {"Cursor", "shape-outside", "writing-mode", "-moz-appearance", "-webkit-box-reflect"})
    CHECK_THAT(mistake_in(name + std::string(": 0")),
               contains("is not supported") && !contains("did you mean"));
  CHECK_THAT(mistake_in("width: 5"), contains("the root takes 'size"));
  CHECK_THAT(mistake_in("x: 5"), contains("placed by 'box"));
  CHECK_THAT(mistake_in("animaton: a"), contains("'animation', is not supported"));
  CHECK_THAT(mistake_in("isolaton: isolate"), contains("did you mean 'isolation'?"));
}

TEST_CASE("text that has YAML's punctuation is told to be quoted") {
  for (const char* value :
       {"Total: $5", "Total:", "@name", "*bold*", "`code`", "[Draft] Plan", "\"Hi\" she said", "{name}",
        "> more", "- one", "{text: Hello, world}", "[{text: Total: $5}]"}) {
    INFO(value);
    CHECK_THAT(mistake_in("text: " + std::string(value) + "\nopacity: 1"), contains("quote"));
  }
  CHECK_THAT(mistake_in("color: red\n  opacity: 1"), contains("bad YAML") && !contains("quote"));
}

TEST_CASE("a space that is not ASCII's is named, wherever it stands") {
  for (const char* lines :
       {"border:\u00a0\"1px solid #fff\"\nopacity: 1",
        "children:\n  - border:\u00a0\"1px solid #fff\"\n    opacity: 1", "color\u00a0: \"#fff\"",
        "color: \u00a0red", "border: \u00a0\"1px solid #fff\"", "border: 1px\u00a0solid",
        "children: [{box: [0, 0, 1, 1], color:\u00a0\"#fff\"}]", "children: [{box: [0,\u00a00, 1, 1]}]"}) {
    INFO(lines);
    CHECK_THAT(mistake_in(lines), contains("no-break space") && !contains("quote that colour"));
  }
  CHECK_THAT(mistake_in("color:\u3000red\nopacity: 1"), contains("ideographic space"));
}

TEST_CASE("a data: URL is shortened in an error") {
  const std::string url = "data:application/x;base64," + std::string(4000, 'A');
  for (const std::string& line :
       {"image: '" + url + "'", "fonts: ['" + url + "']", "view: '" + url + "'", "mask: 'url(" + url + ")'",
        "image: 'http://example.invalid/?" + url + "'"}) {
    const std::string message = mistake_in(line);
    CHECK_THAT(message, contains("card.yaml:2:") && contains("data:"));
    CHECK(message.size() < 600);
  }
}

TEST_CASE("a var() that cannot be replaced is an error") {
  CHECK_THAT(mistake_in("color: var(--ink)"), contains("'--ink' is not defined"));
  CHECK_THAT(mistake_in("--a: var(--b)\n--b: var(--a)\ncolor: var(--a)"), contains("refers to itself"));
  std::string doubling = "--v0: red\n";
  for (int i = 1; i <= 30; ++i) {
    const std::string previous = "var(--v" + std::to_string(i - 1) + ")";
    doubling += "--v" + std::to_string(i) + ": " + previous;
    doubling += previous + "\n";
  }
  CHECK_THAT(mistake_in(doubling + "color: var(--v30)"), contains("longer than 4 MiB"));
}

TEST_CASE("a percentage needs a size to be of") {
  CHECK_THAT(mistake_in("", "size: [100%, 9]"), contains("percentage"));
  CHECK_THAT(mistake_in("children: [{box: [0, 0, -5%, 9]}]"), contains("negative"));
}
