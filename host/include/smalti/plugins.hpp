#pragma once

#include <smalti/sdk/manifest.hpp>
#include <smalti/sdk/plugin.hpp>

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace smalti {

using PluginManifest = sdk::Manifest;

/// A plugin that is linked into the app instead of being a shared library.
struct AppPlugin {
  /// Its `interfaces` are filled in from the tables.
  PluginManifest manifest;
  std::vector<sdk::Interface> tables;
  /// Owned by the engine. The plugin retrieves it with `sdk::app_data`.
  std::shared_ptr<void> data;
};

/// Which decoders and parsers run in a sandboxed worker process. An AppPlugin never does.
enum class Isolation {
  /// Those whose manifests ask for it, as svg's does.
  requested,
  all,
  /// None: a hostile file can then crash the app.
  off,
};

/// The protections that the kernel grants a worker process. Its limits on memory and time always hold.
struct Sandbox {
  /// The worker program.
  std::filesystem::path worker;
  bool no_new_privs = false, landlock = false, seccomp = false;
};

enum class PluginState { available, loaded, refused };

struct PluginInfo {
  /// Empty if it could not be read.
  PluginManifest manifest;
  /// Empty for an AppPlugin.
  std::filesystem::path file;
  PluginState state = PluginState::available;
  /// The reason, if the state is `refused`.
  std::string reason;
  /// Whether it reads files in a worker process.
  bool isolated = false;
};

struct PluginReport {
  /// The folders that were searched, in order.
  std::vector<std::filesystem::path> folders;
  /// In the order in which they are tried.
  std::vector<PluginInfo> plugins;
};

}  // namespace smalti
