// Queries of the file system. None of them throws on a file system error.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

namespace smalti::detail {

/// Whether it is a regular file, or a symbolic link to one.
bool is_file(const std::filesystem::path& path);

/// The absolute path without symbolic links or dots, or nothing if it is not a folder.
std::optional<std::filesystem::path> canonical_folder(const std::filesystem::path& path);

/// The absolute path, with symbolic links resolved as far as it exists. Empty if the working directory is
/// gone.
std::filesystem::path resolve_path(const std::filesystem::path& path);

/// The entries of a folder that have this extension (".so"), sorted. After an error, those found until then.
std::vector<std::filesystem::path> list_folder(const std::filesystem::path& folder,
                                               std::string_view extension, std::error_code& error);

}  // namespace smalti::detail
