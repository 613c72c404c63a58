#pragma once

#include "plugins/plugin.hpp"

namespace smalti::detail {

/// An engine's plugins, sorted by priority, search order and id. The list is immutable.
class PluginRegistry {
 public:
  PluginRegistry(std::vector<std::filesystem::path> folders, const std::vector<AppPlugin>& app_plugins,
                 Logger& log);

  /// The plugins whose manifests list the interface, best first. It loads none of them.
  std::vector<Plugin*> candidates(std::string_view interface_id) const;

  /// The table of the best plugin with this id that loads; with an empty id, of any plugin.
  template <class Table>
  Result<const Table*> table(std::string_view interface_id, std::string_view plugin_id) const {
    for (Plugin* plugin : candidates(interface_id)) {
      if (!plugin_id.empty() && plugin->manifest().id != plugin_id) continue;
      // A plugin that does not load is named by `describe_search`.
      if (plugin->load()) return plugin->table<Table>(interface_id);
    }
    return failure(not_installed(interface_id, plugin_id));
  }

  /// A suffix for an error about a missing plugin: "looked in A, B", and the plugins that were rejected
  /// there.
  std::string describe_search() const;
  Error not_installed(std::string_view interface_id, std::string_view plugin_id) const;

  const std::vector<std::filesystem::path>& folders() const { return folders_; }
  const std::vector<std::unique_ptr<Plugin>>& all() const { return plugins_; }

  /// The data of the first app plugin that has this id and non-null data, or null.
  void* app_data(std::string_view plugin_id) const;

 private:
  std::vector<std::filesystem::path> folders_;
  std::vector<std::unique_ptr<Plugin>> plugins_;
};

}  // namespace smalti::detail
