#pragma once

#include "contract/manifest.hpp"

#include <smalti/files.hpp>
#include <smalti/plugins.hpp>

namespace smalti::detail {

/// Finds the manifest in a plugin file's bytes. Fails with not_found if there is no complete one.
Result<PluginManifest> parse_manifest(ByteView file);

/// Reads the file, and does not load it.
Result<PluginManifest> read_manifest(const std::filesystem::path& file);

Result<> check_manifest(const PluginManifest& manifest);

using sdk::matches_signature;

}  // namespace smalti::detail
