#pragma once

#include <filesystem>
#include <vector>

namespace smalti::detail {

/// The absolute folders to search, in order and each once: the app's, and with `defaults` also those in
/// SMALTI_PLUGIN_PATH and the one beside the host library.
std::vector<std::filesystem::path> plugin_search_path(std::vector<std::filesystem::path> folders,
                                                      bool defaults);

/// The files in a folder that are named like shared libraries, sorted.
std::vector<std::filesystem::path> plugin_files(const std::filesystem::path& folder, std::error_code& error);

}  // namespace smalti::detail
