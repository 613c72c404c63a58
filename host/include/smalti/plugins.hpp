#pragma once

#include <smalti/sdk/plugin.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace smalti {

/// What a plugin says about itself. The values are described in smalti/sdk/plugin.h.
struct PluginManifest {
  std::string id;
  std::string version;
  int priority = 0;
  std::vector<std::string> interfaces;
  std::vector<std::string> extensions;
  std::vector<std::string> signatures;
};

/// A plugin that is part of the app, with no shared library.
struct AppPlugin {
  /// Its `interfaces` are filled in from the tables.
  PluginManifest manifest;
  std::vector<sdk::Interface> tables;
};

enum class PluginState { available, loaded, refused };

struct PluginInfo {
  /// Empty if it could not be read.
  PluginManifest manifest;
  /// Empty for an AppPlugin.
  std::filesystem::path file;
  PluginState state = PluginState::available;
  /// Why it was refused.
  std::string reason;
};

struct PluginReport {
  /// The folders that were searched, in order.
  std::vector<std::filesystem::path> folders;
  /// In the order in which they are tried.
  std::vector<PluginInfo> plugins;
};

}  // namespace smalti
