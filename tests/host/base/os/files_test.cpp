#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "support/images.hpp"

namespace smalti::test {

TEST_CASE("With a root, nothing outside it can be read") {
  const Workspace work;
  work.write("root/sub/inside", bytes_of("in"));
  work.write("root-sibling/outside", bytes_of("out"));
  REQUIRE(work.run("cd root && ln -s ../root-sibling/outside out && ln -s ../root-sibling door && ln -s "
                   "sub/inside in"
                   " && ln -s ../nothing dangling && mkfifo pipe")
              .status == 0);
  const Engine engine = must(Engine::create({.root = work / "root"}));
  for (const char* name : {"root/sub/inside", "root/in", "root/sub/../in"})
    CHECK(must(engine.read_resource(work / name)) == bytes_of("in"));
  for (const char* name : {"root-sibling/outside", "root/../root-sibling/outside", "root/out",
                           "root/door/outside", "root/door/missing", "root/dangling", "missing"})
    CHECK_THAT(refusal(engine.read_resource(work / name)).message, contains("outside the root"));
  CHECK(refusal(engine.read_resource(work / "root/missing")).code == ErrorCode::not_found);
  CHECK_FALSE(engine.read_resource(work / "root/missing/../door/outside"));
  CHECK_THAT(refusal(engine.read_resource(work / "root/pipe")).message, contains("not a regular file"));
  CHECK(refusal(Engine::create({.root = work / "missing"})).code == ErrorCode::not_found);
}

TEST_CASE("A file may be as large as its limit, and no larger") {
  const Workspace work;
  CHECK(must(read_file(work.write("five", Bytes(5)), {.file_bytes = 5})).size() == 5);
  CHECK_THAT(refusal(read_file(work / "five", {.file_bytes = 4})).message, contains("file-bytes limit of 4"));
  CHECK(refusal(read_file("/dev/zero", {.file_bytes = 100'000})).code == ErrorCode::limit_exceeded);
}

TEST_CASE("Writing replaces the file behind a link, keeps its mode and leaves no temporary file") {
  const Workspace work;
  REQUIRE(work.run("mkdir d && echo old > d/file && chmod 640 d/file && ln -s file d/link").status == 0);
  must(write_file(work / "d/link", bytes_of("new")));
  CHECK(work.run("cd d && ls -A && cat file && stat -c %a file && readlink link").output ==
        "file\nlink\nnew640\nfile\n");
  CHECK_THAT(refusal(write_file(work / "missing/file", {})).message, contains("missing/file"));
}

TEST_CASE("A folder that becomes a link while a file is opened does not lead out of the root") {
  const Workspace work;
  work.write("root/folder/file", bytes_of("in"));
  work.write("outside/file", bytes_of("out"));
  std::filesystem::create_symlink(work / "outside", work / "root/link");
  const Engine engine = must(Engine::create({.root = work / "root"}));
  const std::filesystem::path folder = work / "root/folder", link = work / "root/link";
  std::jthread swapping([&](const std::stop_token& stop) {
    while (!stop.stop_requested())
      renameat2(AT_FDCWD, folder.c_str(), AT_FDCWD, link.c_str(), RENAME_EXCHANGE);
  });
  int escapes = 0;
  for (int i = 0; i < 10'000; ++i)
    escapes += engine.read_resource(folder / "file").value_or(Bytes()) == bytes_of("out") ? 1 : 0;
  CHECK(escapes == 0);
}

TEST_CASE("A process that is killed while it writes leaves the old file as it was") {
  const Workspace work;
  const std::filesystem::path file = work.write("file", bytes_of("old"));
  const pid_t child = fork();
  if (child == 0) {
    // It is killed once it has written 1000 bytes.
    const rlimit most{1000, 1000};
    setrlimit(RLIMIT_FSIZE, &most);
    std::signal(SIGXFSZ, [](int) { kill(getpid(), SIGKILL); });
    _exit(write_file(file, Bytes(5000)) ? 0 : 1);
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  CHECK((WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL));
  CHECK(work.text("file") == "old");
}

}  // namespace smalti::test
