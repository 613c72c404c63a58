#include <smalti/sdk/check.hpp>

#include <set>

#include "support/workspace.hpp"

namespace smalti::test {
namespace {

struct Fault {
  std::string name, check, reason;
};

/// Each is one that faulty/ can have, with the check that finds it and a part of what that says.
std::vector<Fault> faults() {
  std::vector<Fault> all{
      {"has-short-table", "tables", "struct_size of 8"},
      {"lacks-a-function", "tables", "needs open, close"},
      {"skips-last-row", "image-decoder/pixels", "unwritten"},
      {"ignores-stride", "image-decoder/pixels", "past the end of row"},
      {"reads-past-the-end", "image-decoder/cut-off", "it "},  // A sanitizer turns the crash into an exit.
      {"hides-failure", "image-decoder/cut-off", "another picture"},
      {"blames-itself", "image-decoder/damaged", "with byte 12 set to"},
      {"allocates-in-open", "image-decoder/limits", "open allocates"},
      {"takes-nothing", "image-encoder/formats", "no pixel format"},
      {"writes-its-input", "image-encoder/formats", "it "},
      {"inverts", "image-encoder/round-trip", "should be (255, 0, 0, 255)"},
      {"rounds", "image-encoder/lossless", "pixel (0, 0)"},
      {"hides-failure", "image-encoder/write-failure", "though write failed"},
      {"has-16-bit-sides", "image-encoder/limits", "comes back as 4464x1"},
      {"drifts", "image-encoder/repeats", "another result"},
      {"does-nothing", "color-converter/colors", "should be (188, 188, 188, 255)"},
      {"spoils-on-failure", "color-converter/cut-off", "changed the pixels"},
      {"crashes", "color-converter/colors", "it crashed"},
      {"exits", "color-converter/colors", "ended the process, with status 0"},
      {"fails-in-silence", "color-converter/colors", "no message"},
      {"leaks-files", "color-converter/repeats", "leaves a file open"},
      {"minds-letter-case", "font-loader/listing", "either letter case"},
      {"shapes-all-the-text", "font-loader/glyphs", "clusters"},
      {"measures-upwards", "font-loader/glyphs", "leaves the bounds"},
      {"has-one-key", "font-loader/keys", "the same key"},
      {"font-needs-loader", "font-loader/lifetime", "after its loader and its host are gone"},
      {"font-needs-main-thread", "font-loader/shared-font", "it crashed"},
      {"blames-itself", "font-loader/cut-off", "internal error"},
      {"trusts-glyph-ids", "font-loader/limits", "a glyph that the font lacks"},
      {"paints-no-glyphs", "backend/frames", "glyphs: pixel (4, 4)"},
      {"knows-no-luminance", "backend/frames", "a lone clip by luminance: pixel (16, 16)"},
      {"knows-only-rgba", "backend/targets", "a BGRA target"},
      {"forgets-the-move", "backend/damage", "pixel (4, 1)"},
      {"forgets-pinned-surfaces", "backend/partial-frames", "pixel (10, 2)"},
      {"has-small-surfaces", "backend/limits", "32768 pixels wide"},
      {"hides-failure", "backend/files", "though write failed"},
  };
  for (const std::string id :
       {"image-decoder", "image-encoder", "color-converter", "font-loader", "backend"}) {
    all.push_back({"leaks", id + "/repeats", "it leaks about"});
    all.push_back({"needs-main-thread", id + "/threads", "wrong thread"});
    all.push_back(
        {"needs-exact-size", id + "/newer-host", id == "color-converter" ? "another result" : "wrong host"});
  }
  return all;
}

Workspace::Outcome check_faulty(const std::string& fault, const std::string& flags) {
  return Workspace().run("SMALTI_TEST_FAULT=" + fault +
                         " " PROGRAM " plugins check " FAULTY " --lossless qoi --font " SAMPLE_FONT " " +
                         flags);
}

}  // namespace

TEST_CASE("The QOI codec passes the conformance checks") {
  CHECK(smalti::sdk::check_plugin(QOI_PLUGIN, {"--lossless", "qoi"}));
}

TEST_CASE("A plugin with no fault passes, and there is a fault for every check that it passes") {
  const auto [status, output, errors] = check_faulty("", "");
  CAPTURE(output, errors);
  REQUIRE(status == 0);
  std::set<std::string> passed{"tables", "backend/files"}, shown_to_fail;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);)
    if (line.starts_with("ok") && line.find('/') != line.npos) passed.insert(line.substr(6));
  for (const Fault& fault : faults()) shown_to_fail.insert(fault.check);
  CHECK(passed == shown_to_fail);
}

TEST_CASE("Each fault fails its check, which names the cause") {
  const Fault fault = GENERATE(from_range(faults()));
  const auto [status, output, errors] = check_faulty(fault.name, "--only " + fault.check);
  CAPTURE(fault.name, errors);
  CHECK(status == 1);
  const std::size_t line = output.find("FAIL  " + fault.check + ": ");
  REQUIRE(line != output.npos);
  CHECK_THAT(output.substr(line), contains(fault.reason) && contains(" 1 failed"));
}

TEST_CASE("A decoder that swaps the bytes of 16-bit samples is not lossless") {
  const auto outcome =
      Workspace().run(PROGRAM " plugins check " SWAPPING " --lossless png --only image-encoder/lo");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.output, contains("FAIL  image-encoder/lossless: pixel") && contains("16)"));
}

TEST_CASE("A check that hangs fails, and the next one runs") {
  const auto outcome = check_faulty("hangs", "--only color-converter/c --timeout 5");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.output,
             contains("colors: it did not finish in 5 s") && contains("cut-off: it did not finish"));
}

TEST_CASE("A file that is no valid plugin fails before its interfaces are checked") {
  const auto [file, line] = GENERATE(table<std::string, std::string>({
      {"no-such-file.so", "FAIL  manifest: cannot read no-such-file.so"},
      {"CMakeLists.txt", "FAIL  manifest: it holds no manifest"},
      {FIXTURES "/smalti-future.so", "FAIL  manifest: it was built for ABI version 99"},
      {TEST_PLUGINS "/smalti-chatty.so", "FAIL  symbols: it exports absent_value"},
      {TEST_PLUGINS "/smalti-clingy.so", "FAIL  symbols: it links libsmalti.so"},
      {FIXTURES "/smalti-needy.so", "FAIL  loading: it could not be loaded: libabsent_library.so"},
      {FIXTURES "/smalti-boastful.so", "FAIL  tables: its manifest offers 'backend'"},
  }));
  const sdk::CheckReport report = sdk::check_plugin(file);
  CHECK_FALSE(report);
  CHECK_THAT(report.text, contains(line) && contains(" 1 failed"));
}

TEST_CASE("plugins check says what it skipped, and refuses flags that would check nothing") {
  const Workspace workspace;
  const std::string check = PROGRAM " plugins check " FIXTURES "/smalti-dot.so";
  CHECK_THAT(workspace.run(check).output, contains("skip  image-decoder/pixels") && contains("--image"));
  CHECK_THAT(workspace.run(check + " --image absent.dot").errors, contains("cannot read absent.dot"));
  CHECK(workspace.run(check + " --only backend").status == 1);
  CHECK(workspace.run(check + " --timeout 0").status == 2);
  CHECK(workspace.run(PROGRAM " plugins check").status == 2);
}

}  // namespace smalti::test
