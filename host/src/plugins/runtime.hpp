#pragma once

#include "base/logger.hpp"
#include "base/worker_pool.hpp"
#include "plugins/registry.hpp"

#include <smalti/limits.hpp>
#include <smalti/sdk/host.hpp>

namespace smalti::detail {

/// The services that every stage of an engine and its plugins share. Every member is thread-safe. Whoever
/// holds a plugin instance must keep the runtime alive, because the instance may call `host`.
struct Runtime {
  /// `threads` counts the caller's, and 0 means one for each processor. `plugin_folders` are absolute.
  Runtime(const Limits& engine_limits, LogOptions log_options, unsigned threads,
          std::vector<std::filesystem::path> plugin_folders, const std::vector<AppPlugin>& app_plugins);

  const Limits limits;
  Logger log;
  WorkerPool workers;
  /// The C view of these members: for plugins, and for sdk::parallel_for inside the host.
  const smalti_host host;
  PluginRegistry plugins;
};

}  // namespace smalti::detail
