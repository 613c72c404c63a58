#pragma once

#include <smalti/limits.hpp>

#include <filesystem>
#include <span>
#include <vector>

namespace smalti {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

/// Reads a file that the app or its user named. For one that a scene names, see Engine::read_resource.
SMALTI_API Result<Bytes> read_file(const std::filesystem::path& path, const Limits& limits = {},
                                   Limits::Member limit = &Limits::file_bytes);

/// Writes beside the target and renames, so that a failure leaves an existing file as it was. A link is
/// followed, and a device or a pipe is written to directly.
SMALTI_API Result<> write_file(const std::filesystem::path& path, ByteView bytes);

}  // namespace smalti
