#pragma once

#include <filesystem>
#include <vector>

namespace smalti::detail {

/// smalti-plugins/ beside the host library, or empty if the library's place is unknown.
std::filesystem::path stock_plugin_folder();

/// The absolute folders to search, in order and each once: the app's, and with `defaults` also those in
/// SMALTI_PLUGIN_PATH and the one beside the host library.
std::vector<std::filesystem::path> plugin_search_path(std::vector<std::filesystem::path> folders,
                                                      bool defaults);

}  // namespace smalti::detail
