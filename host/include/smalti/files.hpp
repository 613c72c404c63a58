#pragma once

#include <smalti/limits.hpp>

#include <filesystem>
#include <span>
#include <vector>

namespace smalti {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

/// Reads a file at a trusted path. For a path that comes from a scene, use Engine::read_resource.
SMALTI_API Result<Bytes> read_file(const std::filesystem::path& path, const Limits& limits = {},
                                   Limits::Member limit = &Limits::file_bytes);

/// Replaces a file atomically, by writing a temporary file and renaming it: a failure leaves the old file
/// intact. Symbolic links are followed. A device or a pipe is written directly.
SMALTI_API Result<> write_file(const std::filesystem::path& path, ByteView bytes);

}  // namespace smalti
