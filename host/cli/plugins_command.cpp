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

void print_json(const PluginReport& report) {
  constexpr const char* states[] = {"available", "loaded", "refused"};
  std::vector<std::string> plugins;
  plugins.reserve(report.plugins.size());
  for (const auto& [manifest, file, state, reason] : report.plugins)
    plugins.push_back(fmt::format(
        R"(  {{"id": {}, "version": {}, "priority": {}, "interfaces": {}, "extensions": {}, "file": {}, )"
        R"("state": "{}", "reason": {}}})",
        json_string(manifest.id), json_string(manifest.version), manifest.priority,
        json_strings(manifest.interfaces), json_strings(manifest.extensions), json_string(file.string()),
        states[static_cast<int>(state)], reason.empty() ? "null" : json_string(reason)));
  fmt::print("{{\"folders\": {}, \"plugins\": [\n{}\n]}}\n",
             json_strings({report.folders.begin(), report.folders.end()}), join(plugins, ",\n"));
}

void print_table(const PluginReport& report) {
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
    (options->json ? print_json : print_table)(engine.plugins(options->load));
    return Exit::success;
  };
}

}  // namespace smalti::cli
