#pragma once

#include "base/logger.hpp"
#include "base/worker_pool.hpp"
#include "plugins/isolator.hpp"

#include <smalti/limits.hpp>
#include <smalti/sdk/host.hpp>

namespace smalti::detail {

/// Where an engine's fonts are, as smalti_host gives it to plugins.
struct FontLocations {
  /// Absolute.
  std::vector<std::string> folders;
  bool system = true;
};

/// The services that every stage of an engine and its plugins share. Every member is thread-safe. Whoever
/// holds a plugin instance must keep the runtime alive, because the instance may call `host`.
struct Runtime {
  /// `threads` counts the caller's, and 0 means one for each processor. `plugin_folders` are absolute.
  Runtime(const Limits& engine_limits, LogOptions log_options, unsigned threads,
          std::vector<std::filesystem::path> plugin_folders, const std::vector<AppPlugin>& app_plugins,
          Isolation isolation, FontLocations font_locations);

  const Limits limits;
  Logger log;
  WorkerPool workers;
  const FontLocations fonts;
  /// Points into `fonts`.
  const std::vector<const char*> font_folders;
  /// The C view of these members: for plugins, and for sdk::parallel_for inside the host.
  const smalti_host host;
  PluginRegistry plugins;
  Isolator isolator;
};

}  // namespace smalti::detail
