#include "plugins/registry.hpp"

#include "base/os/paths.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace smalti::detail {

PluginRegistry::PluginRegistry(std::vector<std::filesystem::path> folders,
                               const std::vector<AppPlugin>& app_plugins, Logger& log)
    : folders_(std::move(folders)) {
  for (const AppPlugin& plugin : app_plugins) plugins_.push_back(std::make_unique<Plugin>(plugin, log));
  for (const std::filesystem::path& folder : folders_) {
    const auto first = std::ssize(plugins_);
    std::error_code error;
    for (const auto& file : list_folder(folder, ".so", error))
      plugins_.push_back(std::make_unique<Plugin>(file, log));
    if (error)
      log.write(error == std::errc::no_such_file_or_directory ? LogLevel::debug : LogLevel::warning,
                "plugins", fmt::format("cannot search {}: {}", folder.string(), error.message()));
    std::stable_sort(plugins_.begin() + first, plugins_.end(),
                     [](const auto& a, const auto& b) { return a->manifest().id < b->manifest().id; });
  }
  std::stable_sort(plugins_.begin(), plugins_.end(), [](const auto& a, const auto& b) {
    return a->manifest().priority > b->manifest().priority;
  });
}

std::vector<Plugin*> PluginRegistry::candidates(std::string_view interface_id) const {
  std::vector<Plugin*> result;
  for (const auto& plugin : plugins_)
    if (plugin->offers(interface_id)) result.push_back(plugin.get());
  return result;
}

std::string PluginRegistry::describe_search() const {
  std::string text;
  for (const auto& folder : folders_) text += (text.empty() ? "looked in " : ", ") + folder.string();
  if (text.empty()) text = "no plugin folder is set";
  for (const auto& entry : plugins_)
    if (const PluginInfo plugin = entry->info(); plugin.state == PluginState::refused)
      text += fmt::format("; {} was rejected: {}",
                          plugin.file.empty() ? plugin.manifest.id : plugin.file.filename().string(),
                          plugin.reason);
  return text;
}

void* PluginRegistry::app_data(std::string_view plugin_id) const {
  for (const auto& plugin : plugins_)
    if (plugin->manifest().id == plugin_id && plugin->app_data()) return plugin->app_data();
  return nullptr;
}

Error PluginRegistry::not_installed(std::string_view interface_id, std::string_view plugin_id) const {
  std::string others;
  for (const Plugin* plugin : candidates(interface_id))
    if (plugin->info().state != PluginState::refused)
      others += (others.empty() ? "; there is " : ", ") + plugin->manifest().id;
  const std::string named = plugin_id.empty() ? "" : fmt::format(" named '{}'", plugin_id);
  return {ErrorCode::not_found,
          fmt::format("no {} plugin{} is installed{} ({})", interface_id, named, others, describe_search())};
}

}  // namespace smalti::detail
