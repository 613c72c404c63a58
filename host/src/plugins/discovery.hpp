#pragma once

#include <filesystem>
#include <vector>

namespace smalti::detail {

/// The absolute folders to search, in order and each once: the app's, and with `defaults` also those in
/// SMALTI_PLUGIN_PATH and the one beside the host library.
std::vector<std::filesystem::path> plugin_search_path(std::vector<std::filesystem::path> folders,
                                                      bool defaults);

}  // namespace smalti::detail
