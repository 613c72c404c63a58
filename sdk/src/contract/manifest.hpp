// Reads a manifest, for the host and the test kit alike. Faults are thrown as a Failure.
#pragma once

#include <smalti/sdk/manifest.hpp>

#include <cstdint>
#include <optional>
#include <span>

namespace smalti::sdk {

/// Looks among the bytes of a plugin's file. Gives nothing if they hold no whole manifest.
std::optional<Manifest> find_manifest(std::span<const std::uint8_t> file);

void validate(const Manifest& manifest);

/// Whether the file has one of the signatures of a valid manifest.
bool matches_signature(const Manifest& manifest, std::span<const std::uint8_t> file);

}  // namespace smalti::sdk
