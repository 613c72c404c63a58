#include "plugins/manifest.hpp"
#include "plugins/runtime.hpp"
#include "support/images.hpp"

#include <smalti/sdk/backend.h>

namespace smalti::test {
namespace {

void install(const Workspace& work, const std::string& fixture, const std::string& as) {
  work.write(as, must(read_file(FIXTURES "/smalti-" + fixture + ".so")));
}

Engine engine_searching(std::vector<std::filesystem::path> folders) {
  return must(Engine::create({.plugin_folders = std::move(folders),
                              .default_plugin_folders = false,
                              .log = {.level = LogLevel::off}}));
}

std::string reason_for(const Engine& engine, const std::string& file) {
  for (const PluginInfo& plugin : engine.plugins().plugins)
    if (plugin.file.filename() == file) return plugin.reason;
  return "it is not listed";
}

Result<PluginManifest> manifest_of(const std::string& lines) {
  return detail::parse_manifest(bytes_of("before" SMALTI_MANIFEST_MAGIC + lines + '\0' + "after"));
}

}  // namespace

TEST_CASE("A plugin is found without being loaded, even when stripped, and loads on first use") {
  const Workspace work;
  install(work, "dot", "dot.so");
  REQUIRE(work.run("strip --strip-all dot.so").status == 0);
  const auto mapped = [&] {
    return work.text("/proc/self/maps").find((work / "dot.so").string()) != std::string::npos;
  };
  const Engine engine = engine_searching({work.folder()});
  CHECK(engine.plugins().plugins.at(0).manifest.id == "dot");
  CHECK(refusal(engine.images().decode(bytes_of("xDUT"))).code == ErrorCode::unsupported_format);
  CHECK_FALSE(mapped());
  CHECK(samples_of(must(engine.images().decode_pixels(bytes_of("xDoT")))) == Bytes{'x'});
  CHECK(mapped());
  CHECK(engine.plugins().plugins.at(0).state == PluginState::loaded);
}

TEST_CASE("Each bad plugin is rejected with its reason, and the next is tried") {
  const Workspace work;
  for (const std::string name : {"future", "needy", "boastful", "dot"}) install(work, name, name + ".so");
  work.write("text.so", bytes_of("not a library"));
  std::filesystem::create_directory(work / "folder.so");
  const Engine engine = engine_searching({work.folder()});
  CHECK(must(engine.images().probe(bytes_of("xDOT"))).format == "dot");
  CHECK_THAT(reason_for(engine, "future.so"), contains("ABI version 99"));
  CHECK_THAT(reason_for(engine, "text.so"), contains("no manifest"));
  CHECK_THAT(reason_for(engine, "folder.so"), contains("not a regular file"));
  CHECK_THAT(reason_for(engine, "needy.so"), contains("libabsent_library.so"));
  CHECK_THAT(reason_for(engine, "boastful.so"), contains("'backend'"));

  const Error missing =
      refusal(engine.runtime().plugins.table<smalti_backend>(SMALTI_INTERFACE_BACKEND, "cpu"));
  CHECK_THAT(missing.message,
             contains("'cpu'") && contains(work.folder().string()) && contains("ABI version 99"));
}

TEST_CASE("Priority decides the order, then the search order") {
  const Workspace work;
  install(work, "dot", "z/first.so");
  install(work, "dot", "a/second.so");
  install(work, "needy", "a/urgent.so");
  std::vector<std::string> order;
  for (const PluginInfo& plugin :
       engine_searching({work / "z", "", work / "a", work / "z"}).plugins().plugins)
    order.push_back(plugin.file.filename());
  CHECK(order == std::vector<std::string>{"urgent.so", "first.so", "second.so"});
}

TEST_CASE("A manifest may have unknown keys, but no malformed ones") {
  const std::string sound = "abi=1\nid=a\ninterface=b\n";
  CHECK(must(manifest_of(sound + "colour=red\npriority=-3\n")).priority == -3);
  CHECK_THAT(refusal(manifest_of("id=a\n")).message, contains("ABI"));
  CHECK_THAT(refusal(manifest_of("abi=1\ninterface=b\n")).message, contains("id"));
  CHECK_THAT(refusal(manifest_of("abi=1\nid=a\n")).message, contains("interface"));
  CHECK_THAT(refusal(manifest_of(sound + "priority=high\n")).message, contains("priority"));
  CHECK_THAT(refusal(manifest_of(sound + "signature=0:abc\n")).message, contains("0:abc"));
  CHECK_FALSE(detail::matches_signature(must(manifest_of(sound + "signature=4294967295:00\n")), Bytes(8)));
}

TEST_CASE("The stock folder is beside a host that was found by a relative path, wherever the app goes") {
  const Workspace work;
  std::filesystem::create_directory_symlink(HOST_FOLDER, work / "lib");
  work.write("elsewhere/lib/smalti-plugins/decoy", {});
  const auto outcome =
      work.run("SMALTI_PLUGIN_PATH= LD_LIBRARY_PATH=lib '" FIXTURES "/wandering_app' elsewhere");
  CHECK(outcome.output == (std::filesystem::canonical(HOST_FOLDER) / "smalti-plugins\n").string());
}

TEST_CASE("A plugin that a worker cannot load is rejected, and the next is tried") {
  const Engine engine = must(Engine::create(
      {.plugin_folders = {FIXTURES}, .log = {.level = LogLevel::off}, .isolation = Isolation::all}));
  CHECK(must(engine.images().probe(bytes_of("!DOT*"))).format != "needy");
  const PluginReport report = engine.plugins(true);
  const auto needy =
      std::ranges::find(report.plugins, "needy", [](const PluginInfo& it) { return it.manifest.id; });
  CHECK(needy->state == PluginState::refused);
  CHECK_THAT(needy->reason, contains("libabsent_library"));
}

}  // namespace smalti::test
