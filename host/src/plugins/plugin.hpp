#pragma once

#include "base/logger.hpp"
#include "contract/sizes.hpp"

#include <smalti/plugins.hpp>
#include <smalti/result.hpp>

namespace smalti::detail {

/// A discovered plugin, usable or rejected. It is loaded on first use. [thread-safe]
class Plugin {
 public:
  /// Reads the manifest alone.
  Plugin(const std::filesystem::path& file, Logger& log);
  Plugin(const AppPlugin& plugin, Logger& log);

  const PluginManifest& manifest() const { return info_.manifest; }
  /// Empty for an AppPlugin.
  const std::filesystem::path& file() const { return info_.file; }
  bool offers(std::string_view interface_id) const;
  bool has_extension(std::string_view extension) const;
  PluginInfo info() const;
  void* app_data() const { return app_data_.get(); }

  /// Idempotent. A failure is recorded as the reason for rejecting the plugin.
  Result<> load();
  /// Records whether a worker process could load it, which does not load it here.
  void note_load_in_worker(const Result<>& outcome);
  bool is_rejected() const;

  /// Loads the plugin and returns an interface table, which is never freed. It has at least the members of
  /// the first release; check a later one with SMALTI_HAS. Function pointers may be null, so the caller
  /// checks those that it needs.
  template <class Table>
  Result<const Table*> table(std::string_view interface_id) {
    return find_table(interface_id, sdk::least_size<Table>()).map([](const void* found) {
      return static_cast<const Table*>(found);
    });
  }

 private:
  Result<const void*> find_table(std::string_view interface_id, std::size_t min_size);
  Result<> load_tables();
  void reject(std::string reason);
  std::string display_name() const;

  Logger& log_;
  mutable std::mutex mutex_;
  /// Only its state and reason change.
  PluginInfo info_;
  /// One for each of the manifest's interfaces, once it is loaded.
  std::vector<const void*> tables_;
  std::shared_ptr<void> app_data_;
};

}  // namespace smalti::detail
