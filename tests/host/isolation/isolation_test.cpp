#include <fcntl.h>
#include <unistd.h>
#include <smalti/deadline.hpp>

#include <csignal>
#include <future>

#include "isolation/remote_codec.hpp"
#include "plugins/runtime.hpp"
#include "unruly.hpp"

namespace smalti::test {
namespace {

const std::string smalti_command = "'" PROGRAM "' ", with_unruly = " --plugin-dir '" UNRULY "'";
const Bytes half_red_svg = bytes_of(
    R"(<svg xmlns="http://www.w3.org/2000/svg" width="2" height="1"><rect width="1" height="1" fill="red"/></svg>)");

std::vector<int> child_processes() {
  std::vector<int> children;
  for (const auto& entry : std::filesystem::directory_iterator("/proc")) {
    std::string status;
    std::getline(std::ifstream(entry.path() / "status"), status, '\0');
    if (status.find("\nPPid:\t" + std::to_string(getpid()) + "\n") != status.npos)
      children.push_back(std::stoi(entry.path().filename()));
  }
  return children;
}

}  // namespace

TEST_CASE("A worker starts on first use, is kept, and ends with its engine") {
  {
    const Unruly unruly;
    CHECK(child_processes().empty());
    // It outlives the thread that started it.
    const int worker = must(std::async(std::launch::async, [&] { return unruly.ask("id"); }).get());
    CHECK(child_processes() == std::vector{worker});
    CHECK(must(unruly.ask("id")) == worker);
  }
  CHECK(child_processes().empty());
  CHECK(must(Unruly({.isolation = Isolation::off}).ask("id")) == getpid());
}

TEST_CASE(
    "A decoder's failure is an error that names the file and the plugin, and the next gets a new worker") {
  const auto [deed, code, cause] = GENERATE(table<std::string, ErrorCode, std::string>({
      {"crash-at-once", ErrorCode::plugin_failure, "crashed (Aborted)"},
      {"crash", ErrorCode::plugin_failure, "crashed (Segmentation fault)"},
      {"exit", ErrorCode::plugin_failure, "exited with status 7"},
      // 256 MiB, and 32 bytes for each of 2^20 pixels.
      {"allocate", ErrorCode::insufficient_memory, "needs more than the 288 MiB"},
      {"forge-size", ErrorCode::plugin_failure, "sent an invalid reply"},
      {"forge-kind", ErrorCode::plugin_failure, "sent an invalid reply"},
      {"forge-short", ErrorCode::plugin_failure, "sent an invalid reply"},
      {"forge-success", ErrorCode::plugin_failure, "sent an invalid reply"},
      {"forge-metadata", ErrorCode::plugin_failure, "sent an invalid reply"},
  }));
  const Unruly unruly({.limits = {.image_pixels = 1 << 20}});
  const int first = must(unruly.ask("id"));
  const Error error = refusal(unruly.ask(deed));
  CHECK(error.code == code);
  CHECK_THAT(error.message, contains("gift.bad: ") && contains("the unruly plugin " + cause));
  CHECK(std::ranges::count(child_processes(), first) == 0);
  CHECK(must(unruly.ask("id")) != first);
}

TEST_CASE("A decoder that loops is killed by the time limit or a cancellation") {
  const Cancellation cancellation;
  const bool cancels = GENERATE(false, true);
  const Unruly unruly({.log = {.receiver = [&](LogLevel, std::string_view, std::string_view) {
                         if (cancels) cancellation.cancel();  // It says when it starts to loop.
                       }}});
  const int first = must(unruly.ask("id"));
  {
    const Deadline deadline({.time_ms = cancels ? 0U : 200U}, cancellation);
    const Error error = refusal(unruly.ask("loop"));
    CHECK(error.code == (cancels ? ErrorCode::cancelled : ErrorCode::limit_exceeded));
    CHECK_THAT(error.message, contains("gift.bad: cannot read it as UNRULY") &&
                                  contains(cancels ? "cancelled" : "the time-ms limit of 200"));
  }
  CHECK(child_processes().empty());
  CHECK(must(unruly.ask("id")) != first);
}

TEST_CASE("A call's own budget of time holds outside any deadline") {
  const Unruly unruly({.limits = {.time_ms = 50}});
  detail::ProcessPool pool({PLUGINS "/smalti-worker", UNRULY "/smalti-unruly.so", "unruly"}, 1);
  const Bytes file = bytes_of("BAD loop");
  detail::RemoteReader reader(pool, unruly.engine.runtime().host, file);
  smalti_image_info info{};
  std::uint8_t pixel[4];
  CHECK_THROWS_WITH((reader.open(false, info), reader.read_frame({pixel, 4, 1, 1, SMALTI_PIXEL_RGBA8})),
                    contains("the unruly plugin did not finish in 50 ms"));
}

TEST_CASE("A worker's header is checked like any other, and its messages are cleaned and capped") {
  Unruly unruly;
  CHECK_THAT(refusal(unruly.ask("claim-much")).message, contains("image-side"));
  must(unruly.ask("chatter"));
  REQUIRE(unruly.warnings.size() == 101);
  CHECK(unruly.warnings[0] == "gift.bad: ?[2J? é");
  CHECK_THAT(refusal(unruly.ask("forge-format")).message, contains("an unknown pixel format"));
}

TEST_CASE("A worker can do none of what the same plugin can do in the app") {
  const Workspace work;
  const std::string secret = work.write("secret", bytes_of("!")).string();
  setenv("SMALTI_TEST_SECRET", "!", 1);
  const int inheritable = fcntl(STDERR_FILENO, F_DUPFD, 100);
  const Unruly isolated, trusted({.isolation = Isolation::off});
  const Sandbox sandbox = must(isolated.engine.sandbox());
  const std::pair<std::string, bool> deeds[] = {
      {"variable SMALTI_TEST_SECRET", true},
      {"descriptor " + std::to_string(inheritable), true},
      {"create " + (work / "made").string(), sandbox.landlock || sandbox.seccomp},
      {"read " + secret, sandbox.landlock},
      {"remove " + secret, sandbox.landlock || sandbox.seccomp},
      {"socket", sandbox.seccomp},
      {"signal", sandbox.seccomp},
      {"set-limit", sandbox.seccomp}};
  for (const auto& [deed, forbidden] : deeds) {
    CAPTURE(deed);
    if (!forbidden) {
      WARN("this kernel cannot forbid: " << deed);
      continue;
    }
    CHECK(must(isolated.ask(deed)) == 0);
    CHECK(must(trusted.ask(deed)) == 1);
  }
  close(inheritable);
}

TEST_CASE("A worker can read the engine's fonts, also through a link") {
  const Workspace work;
  const auto font = work.write("fonts/a.ttf", bytes_of("!")), linked = work.write("b.ttf", bytes_of("!"));
  std::filesystem::create_symlink(linked, work / "fonts/b.ttf");
  const Unruly unruly({.fonts = {.folders = {work / "fonts"}}});
  CHECK(must(unruly.ask("read " + font.string())) == 1);
  CHECK(must(unruly.ask("read " + (work / "fonts/b.ttf").string())) == 1);
}

TEST_CASE("One thread's crashes cost no other thread its image") {
  const Unruly unruly;
  const auto count_successes = [&](const char* deed) {
    return std::async(std::launch::async, [&unruly, deed] {
      int successes = 0;
      for (int round = 0; round < 10; ++round) successes += unruly.ask(deed).has_value();
      return successes;
    });
  };
  auto first = count_successes("id"), crashing = count_successes("crash"), second = count_successes("id");
  CHECK(first.get() == 10);
  CHECK(crashing.get() == 0);
  CHECK(second.get() == 10);
}

TEST_CASE("An SVG is rasterised at any size after its worker has died, or has opened another") {
  const Unruly unruly;
  const ImageRef image = must(unruly.engine.images().decode(half_red_svg));
  const auto check_pixels = [&](std::uint32_t width) {
    RawImage pixels = must(RawImage::allocate({width, 1}));
    must(image.scalable()->rasterize({0, 0, 2, 1}, pixels));
    CHECK(pixels.row(0)[2 * width - 1] == 255);
    CHECK(pixels.row(0)[2 * width + 3] == 0);
  };
  check_pixels(2);
  must(unruly.engine.images().probe(bytes_of("<svg xmlns='http://www.w3.org/2000/svg'/>")));
  check_pixels(3000);
  const std::vector<int> workers = child_processes();
  REQUIRE(workers.size() == 1);
  kill(workers[0], SIGKILL);
  REQUIRE(ends(workers[0]));
  check_pixels(10);
}

TEST_CASE("Every stock decoder and the colour converter give the same pixels in a worker") {
  const Workspace work;
  const Unruly isolated({.isolation = Isolation::all}), trusted({.isolation = Isolation::off});
  for (const std::string making :
       {"rose: -set gamma 1.0 png", "rose: -orient RightTop tiff", "rose: -colorspace CMYK jpg", "rose: webp",
        "rose: bmp", "rose: tga", "rose: -depth 16 ppm", "-delay 7 rose: -negate rose: gif"}) {
    CAPTURE(making);
    const Bytes file = bytes_of(work.run("convert " + making + ":-").output);
    const Animation got = must(isolated.engine.images().decode_animation(file));
    const Animation wanted = must(trusted.engine.images().decode_animation(file));
    REQUIRE(got.frames.size() == wanted.frames.size());
    CHECK(*got.frames.back().image.raster() == *wanted.frames.back().image.raster());
    CHECK(got.frames.back().delay == wanted.frames.back().delay);
  }
  // One each for eight raster formats and the converter, and svg's, which is asked about the TGA.
  CHECK(child_processes().size() == 10);
  CHECK(isolated.warnings == trusted.warnings);
}

TEST_CASE("Without a worker program, the error names the option that turns isolation off") {
  const Workspace work;
  std::filesystem::copy(UNRULY "/smalti-unruly.so", work.folder());
  const auto decode = [&](Isolation isolation) {
    const EngineOptions options{
        .plugin_folders = {work.folder()}, .default_plugin_folders = false, .isolation = isolation};
    return must(Engine::create(options)).images().decode(bytes_of("BAD id"));
  };
  const auto says_so = contains("no worker process can start");
  CHECK_THAT(refusal(decode(Isolation::requested)).message,
             says_so && contains("smalti-worker") && contains("--no-isolate"));
  const auto impostor = work.write("smalti-worker", bytes_of("#!/bin/sh\nexit 3\n"));
  CHECK_THAT(refusal(decode(Isolation::requested)).message, says_so && contains("Permission denied"));
  std::filesystem::permissions(impostor, std::filesystem::perms::owner_all);
  CHECK_THAT(refusal(decode(Isolation::requested)).message, says_so && contains("status 3"));
  must(decode(Isolation::off));
}

TEST_CASE("A busy worker ends when the app is killed") {
  const Workspace work;
  work.write("a.bad", bytes_of("BAD loop"));
  const auto outcome = work.run("mkfifo log; " + smalti_command + "convert a.bad a.png" + with_unruly +
                                " 2>log & read -r line <log; kill -9 $!; wait; echo ${line##* }");
  CHECK(ends(std::stoi(outcome.output)));
}

TEST_CASE("smalti plugins says what is isolated and what is in force") {
  const Workspace work;
  CHECK_THAT(work.run(smalti_command + "plugins").output, contains("Isolated: svg\n"));
  CHECK_THAT(work.run(smalti_command + "plugins --isolate").output, contains("Isolated: bmp gif icc jpeg"));
  CHECK_THAT(work.run(smalti_command + "plugins --no-isolate").output, contains("Isolated: none\n"));

  const std::string bare = "'" WITHOUT_SANDBOX "' " + smalti_command;
  CHECK_THAT(work.run(bare + "plugins").output, contains("not available here: Landlock, seccomp\n"));
  CHECK_THAT(work.run(bare + "plugins --json").output, contains(R"("landlock": false, "seccomp": false)"));
  const std::string convert = bare + "convert a.bad a.png" + with_unruly;
  for (const auto& [deed, cause] : {std::pair("crash", "crashed"), {"allocate", "MiB of memory"}}) {
    work.write("a.bad", bytes_of(std::string("BAD ") + deed));
    const auto outcome = work.run(convert);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.errors, contains(cause));
  }
}

TEST_CASE("The kit finds a decoder's faults through the worker") {
  const Workspace work;
  const auto check = [&](const std::string& deed) {
    work.write("a.bad", bytes_of("BAD " + deed));
    return work
        .run(smalti_command + "plugins check '" UNRULY
                              "/smalti-unruly.so' --isolate --image a.bad --only image-decoder/pixels")
        .output;
  };
  CHECK_THAT(check("variable NONE"), contains("ok    image-decoder/pixels"));
  CHECK_THAT(check("crash"), contains("FAIL  image-decoder/pixels") && contains("the unruly plugin crashed"));
  CHECK_THAT(check("idle"), contains("it leaves some pixels unwritten"));
}

}  // namespace smalti::test
