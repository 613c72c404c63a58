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

enum class PluginState { available, loaded, refused };

struct PluginInfo {
  /// Empty if it could not be read.
  PluginManifest manifest;
  /// Empty for an AppPlugin.
  std::filesystem::path file;
  PluginState state = PluginState::available;
  /// The reason, if the state is `refused`.
  std::string reason;
};

struct PluginReport {
  /// The folders that were searched, in order.
  std::vector<std::filesystem::path> folders;
  /// In the order in which they are tried.
  std::vector<PluginInfo> plugins;
};

}  // namespace smalti
