#pragma once

#include "plugins/plugin.hpp"

namespace smalti::detail {

/// An engine's plugins, by priority, then search order, then id. The list never changes once it is made.
class PluginRegistry {
 public:
  PluginRegistry(std::vector<std::filesystem::path> folders, const std::vector<AppPlugin>& app_plugins,
                 Logger& log);

  /// Those whose manifests offer the interface, best first. None is loaded by this.
  std::vector<Plugin*> candidates(std::string_view interface_id) const;

  /// The table of the best plugin with this id that loads; with an empty id, of any plugin.
  template <class Table>
  Result<const Table*> table(std::string_view interface_id, std::string_view plugin_id) const {
    for (Plugin* plugin : candidates(interface_id)) {
      if (!plugin_id.empty() && plugin->manifest().id != plugin_id) continue;
      // A plugin that does not load is named by `where_it_looked`.
      if (plugin->load()) return plugin->table<Table>(interface_id);
    }
    return failure(not_installed(interface_id, plugin_id));
  }

  /// For the end of a message about a missing plugin: "looked in A, B", and what was turned away there.
  std::string where_it_looked() const;

  PluginReport report(bool load) const;

  /// Of the best of the app's plugins that has this id and any data, or null.
  void* app_data(std::string_view plugin_id) const;

 private:
  Error not_installed(std::string_view interface_id, std::string_view plugin_id) const;

  std::vector<std::filesystem::path> folders_;
  std::vector<std::unique_ptr<Plugin>> plugins_;
};

}  // namespace smalti::detail
