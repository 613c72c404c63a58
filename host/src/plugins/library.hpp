// The dynamic loader. It keeps Boost's headers out of every other file.
#pragma once

#include <smalti/sdk/plugin.h>
#include <smalti/result.hpp>

#include <filesystem>

namespace smalti::detail {

using PluginEntry = decltype(&smalti_plugin_entry);

/// Loads a plugin, whose path is absolute, for the rest of the process's life.
Result<PluginEntry> load_plugin_library(const std::filesystem::path& file);

/// The file that holds the host's code, with links followed; empty if that is unknown.
std::filesystem::path host_library_file();

}  // namespace smalti::detail
