#include "support/images.hpp"

namespace smalti::test {
namespace {

const std::string command = "'" PROGRAM "' ";

void write_feed(const Workspace& work) {
  work.write("feed.yaml", bytes_of(R"(
size: [2, 1]
children:
  - id: feed
    box: [0, 0, 1, 1]
    overflow: hidden
    children: [{id: a, box: [0, 0, 1, 1], background: '#414141'}, {id: b, box: [0, 1, 1, 20], background: '#424242'}]
  - {id: spinner, box: [1, 0, 1, 1], background: '#5a5a5a'}
)"));
}

}  // namespace

TEST_CASE("render works in a pipe, with its scale, size and scroll flags") {
  const Workspace work;
  write_feed(work);
  const auto rendered = [&](const std::string& flags) {
    return work.run(command + "render - -o - --format pgm " + flags + " <feed.yaml").output;
  };
  CHECK(rendered("") == "P5\n2 1\n255\nAZ");
  CHECK(rendered("--scale 2 --scroll feed=0,1") == "P5\n4 2\n255\nBBZZBBZZ");
  CHECK(rendered("--size 1x1") == "P5\n1 1\n255\nA");
}

TEST_CASE("the scene commands exit with 2 for bad usage, and 1 for bad input") {
  const Workspace work;
  write_feed(work);
  for (const char* usage :
       {"render feed.yaml", "render feed.yaml feed.yaml -o x.png", "render feed.yaml -o x.png --size 3",
        "render feed.yaml -o x.png --debug nonsense", "render feed.yaml a/feed.json --out-dir out",
        "bench feed.yaml --mode x"}) {
    CHECK(work.run(command + usage).status == 2);
  }
  for (const char* input : {"render absent.yaml -o x.png", "render feed.yaml -o x.png --backend absent",
                            "render feed.yaml -o x.png --scroll absent=0,1"}) {
    const auto outcome = work.run(command + input);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.errors, contains("absent"));
  }
}

TEST_CASE("in a batch, one bad scene stops no other") {
  const Workspace work;
  write_feed(work);
  work.write("bad.yaml", bytes_of("size: [1, 1]\nbackgroud: red"));
  const auto outcome = work.run(command + "render bad.yaml feed.yaml --out-dir out");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, contains("bad.yaml:2:1") && contains("1 rendered, 1 failed: bad.yaml"));
  CHECK(work.run("ls out").output == "feed.png\n");
}

TEST_CASE("a scene with one PNG maps no other codec, and no font library") {
  const Workspace work;
  write_feed(work);
  work.write("one.yaml", bytes_of("size: [2, 1]\nchildren: [{box: [0, 0, 2, 1], image: in.png}]"));
  const auto outcome = work.run(command + "render feed.yaml -o in.png && LD_DEBUG=files " + command +
                                "render one.yaml -o out.png");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.errors, contains("libpng"));
  for (const char* other :
       {"libjpeg", "libwebp", "libgif", "libtiff", "librsvg", "liblcms", "libfreetype", "libfontconfig"}) {
    CHECK(outcome.errors.find(other) == std::string::npos);
  }
}

TEST_CASE("dump shows each stage, and hit lists boxes topmost first") {
  const Workspace work;
  write_feed(work);
  CHECK_THAT(work.run(command + "dump feed.yaml").output, contains("  box [0, 1, 1, 20] #424242ff\n"));
  CHECK_THAT(work.run(command + "dump feed.yaml --stage scene").output, contains("scroll frame 'feed'"));
  CHECK_THAT(work.run(command + "dump feed.yaml --stage frame").output,
             contains("#414141ff") && !contains("#424242ff"));
  CHECK_THAT(work.run(command + "hit feed.yaml 0.5 0.5 --scroll feed=0,3").output,
             contains("b node at 0.5,2.5\nfeed node at 0.5,0.5\n"));
}

TEST_CASE("bench times every mode, and writes the last frame") {
  const Workspace work;
  write_feed(work);
  const std::string mode = GENERATE("paint", "rebuild", "scroll", "animate");
  const auto outcome = work.run(command + "bench feed.yaml --frames 2 --json -o last.pgm --mode " + mode);
  CHECK_THAT(outcome.output,
             contains(R"("best_ms": )") && contains(R"("median_ms": )") && contains(R"("p99_ms": )"));
  CHECK((work.text("last.pgm") == "P5\n2 1\n255\nAZ") == (mode == "paint" || mode == "rebuild"));
}

TEST_CASE("the time limit ends a slow scene and a stalled pipe, and names itself") {
  const Workspace folder;
  std::string scene =
      "size: [4000, 4000]\nchildren:\n- &box {box: [0, 0, 4000, 4000], background: red, mix-blend-mode: "
      "hue}\n";
  for (int i = 0; i < 20'000; ++i) scene += "- *box\n";
  folder.write("slow.yaml", Bytes(scene.begin(), scene.end()));
  const std::string input = GENERATE("slow.yaml", "pipe", "- <>pipe");
  const auto outcome =
      folder.run("mkfifo pipe && " PROGRAM " render --limit time-ms=200 -o out.png " + input);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.errors, contains("time-ms limit of 200"));
  CHECK_FALSE(std::filesystem::exists(folder / "out.png"));
}

}  // namespace smalti::test
