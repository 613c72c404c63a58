#include "console.hpp"
#include "sibling.hpp"

#include <fmt/format.h>

namespace smalti::cli {
namespace {

struct PluginsOptions {
  bool json = false;
  bool load = false;
};

std::string json_strings(std::vector<std::string> texts) {
  for (std::string& text : texts) text = json_string(text);
  return "[" + join(texts, ", ") + "]";
}

std::string sandbox_json(const Result<Sandbox>& sandbox) {
  if (!sandbox) return fmt::format(R"({{"error": {}}})", json_string(sandbox.error().message));
  return fmt::format(R"({{"worker": {}, "no_new_privs": {}, "landlock": {}, "seccomp": {}}})",
                     json_string(sandbox->worker.string()), sandbox->no_new_privs, sandbox->landlock,
                     sandbox->seccomp);
}

void print_isolation(const PluginReport& report, const Result<Sandbox>& sandbox) {
  std::vector<std::string> isolated;
  for (const PluginInfo& plugin : report.plugins)
    if (plugin.isolated) isolated.push_back(plugin.manifest.id);
  fmt::print("Isolated: {}\n", isolated.empty() ? "none" : join(isolated, " "));
  if (!sandbox) return fmt::print("  {}\n", sandbox.error().message);
  std::vector<std::string> in_force{"a process of its own", "limits on memory and time"}, refused;
  (sandbox->no_new_privs ? in_force : refused).emplace_back("no_new_privs");
  (sandbox->landlock ? in_force : refused).emplace_back("Landlock");
  (sandbox->seccomp ? in_force : refused).emplace_back("seccomp");
  fmt::print("  worker: {}\n  in force: {}\n", sandbox->worker.string(), join(in_force, ", "));
  if (!refused.empty()) fmt::print("  not available here: {}\n", join(refused, ", "));
}

void print_json(const PluginReport& report, const Result<Sandbox>& sandbox) {
  constexpr const char* states[] = {"available", "loaded", "refused"};
  std::vector<std::string> plugins;
  plugins.reserve(report.plugins.size());
  for (const auto& [manifest, file, state, reason, isolated] : report.plugins)
    plugins.push_back(fmt::format(
        R"(  {{"id": {}, "version": {}, "priority": {}, "interfaces": {}, "extensions": {}, "file": {}, )"
        R"("state": "{}", "reason": {}, "isolated": {}}})",
        json_string(manifest.id), json_string(manifest.version), manifest.priority,
        json_strings(manifest.interfaces), json_strings(manifest.extensions), json_string(file.string()),
        states[static_cast<int>(state)], reason.empty() ? "null" : json_string(reason), isolated));
  fmt::print("{{\"folders\": {}, \"plugins\": [\n{}\n], \"sandbox\": {}}}\n",
             json_strings({report.folders.begin(), report.folders.end()}), join(plugins, ",\n"),
             sandbox_json(sandbox));
}

void print_table(const PluginReport& report, const Result<Sandbox>& sandbox) {
  constexpr auto row = "  {:<10} {:<8} {:>8}  {:<28} {}\n";
  for (const std::filesystem::path& folder : report.folders) {
    fmt::print("{}\n", folder.string());
    const auto here = [&folder](const PluginInfo& plugin) { return plugin.file.parent_path() == folder; };
    if (std::ranges::none_of(report.plugins, here)) {
      fmt::print("  no plugins\n");
      continue;
    }
    fmt::print(row, "ID", "VERSION", "PRIORITY", "INTERFACES", "EXTENSIONS");
    for (const PluginInfo& plugin : report.plugins) {
      if (!here(plugin)) continue;
      const PluginManifest& manifest = plugin.manifest;
      if (plugin.state == PluginState::refused)
        fmt::print("  {} was rejected: {}\n", plugin.file.filename().string(), plugin.reason);
      else
        fmt::print(row, manifest.id, manifest.version, manifest.priority, join(manifest.interfaces, " "),
                   join(manifest.extensions, " "));
    }
  }
  print_isolation(report, sandbox);
}

}  // namespace

/// The checks are the SDK's own program, which needs no host.
Action plugins_check_command(Arguments& arguments) {
  const auto file = std::make_shared<std::string>();
  const auto flags = std::make_shared<std::vector<std::string>>();
  const auto pass_on = [&](const std::string& flag, const std::string& help) {
    const auto keep = [flag, flags](const std::string& value) -> Result<> {
      flags->insert(flags->end(), {flag, value});
      return {};
    };
    return arguments.add(flag, keep, help);
  };
  arguments.add("FILE", *file, "The plugin").required();
  pass_on("--image", "A file that its decoder reads").shown_as("FILE");
  pass_on("--font", "A font, or a folder of them, for its font loader").shown_as("PATH");
  pass_on("--lossless", "Its encoder must lose nothing in files of this kind").shown_as("EXTENSION");
  pass_on("--only", "Of an interface's checks, run those whose names start so").shown_as("CHECK");
  pass_on("--timeout", "The time allowed for each check; 120 by default")
      .within(1, 86400)
      .shown_as("SECONDS");
  arguments.flag(
      "--isolate", [flags] { flags->emplace_back("--isolate"); },
      "Run its decoder in a sandboxed worker process");
  return [file, flags](const Engine&) -> Result<Exit> {
    flags->insert(flags->end(), {"--", *file});
    return failure(exec_sibling("smalti-check-plugin", *flags));
  };
}

Action plugins_command(Arguments& arguments) {
  const auto options = std::make_shared<PluginsOptions>();
  arguments.flag("--json", options->json, "Print JSON");
  arguments.flag("--load", options->load, "Load each plugin, to find faults such as a missing library");
  return [options](const Engine& engine) -> Result<Exit> {
    (options->json ? print_json : print_table)(engine.plugins(options->load), engine.sandbox());
    return Exit::success;
  };
}

}  // namespace smalti::cli
