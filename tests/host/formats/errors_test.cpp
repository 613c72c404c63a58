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
  CHECK_THAT(mistake_in("text: [{text: a, opacity: 0}]"), contains("a span takes only"));
  CHECK_THAT(mistake_in("children: [{box: [0, 0, auto, 1]}]"), contains("'auto'"));
  CHECK_THAT(mistake_in("id: a\nchildren: [{id: a, box: [0, 0, 1, 1]}]"), contains("more than one node"));
}

TEST_CASE("what is missing is named") {
  CHECK_THAT(mistake_in("", ""), contains("size"));
  CHECK_THAT(mistake_in("children: [{color: red}]"), contains("needs 'box"));
  for (const char* line : {"image: gone.x", "background: url(gone.x)", "fonts: [gone.x]", "view: gone.x"}) {
    CHECK_THAT(mistake_in(line), contains("card.yaml:2:") && contains("gone.x"));
  }
  CHECK_THAT(mistake_in("novelty: 1\nversion: 2"), contains("version 2"));
}
