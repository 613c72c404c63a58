#pragma once

#include <smalti/files.hpp>

namespace smalti::detail {

/// Reads a regular file that lies inside `root`, which is canonical, or anywhere if `root` is empty.
Result<Bytes> read_confined(const std::filesystem::path& path, const std::filesystem::path& root,
                            const Limits& limits, Limits::Member limit);

/// The first `count` bytes of a regular file, or all of them if there are fewer.
Result<Bytes> read_start(const std::filesystem::path& path, std::size_t count);

}  // namespace smalti::detail
