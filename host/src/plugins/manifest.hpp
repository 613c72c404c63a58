#pragma once

#include <smalti/files.hpp>
#include <smalti/plugins.hpp>

namespace smalti::detail {

/// Finds the manifest among the bytes of a plugin's file. Fails with not_found if they hold no whole one.
Result<PluginManifest> parse_manifest(ByteView file);

/// Reads the file, and does not load it.
Result<PluginManifest> read_manifest(const std::filesystem::path& file);

Result<> validate(const PluginManifest& manifest);

/// Whether the file has one of the signatures of a valid manifest.
bool matches_signature(const PluginManifest& manifest, ByteView file);

}  // namespace smalti::detail
