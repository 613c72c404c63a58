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

TEST_CASE("Writing replaces the file behind a link, keeps its mode and leaves no draft") {
  const Workspace work;
  REQUIRE(work.run("mkdir d && echo old > d/file && chmod 640 d/file && ln -s file d/link").status == 0);
  must(write_file(work / "d/link", bytes_of("new")));
  CHECK(work.run("cd d && ls -A && cat file && stat -c %a file && readlink link").output ==
        "file\nlink\nnew640\nfile\n");
  CHECK_THAT(refusal(write_file(work / "missing/file", {})).message, contains("missing/file"));
}

}  // namespace smalti::test
