#include "plugins/manifest.hpp"

#include "base/os/files.hpp"

namespace smalti::detail {

Result<PluginManifest> parse_manifest(ByteView file) {
  try {
    if (auto manifest = sdk::find_manifest(file)) return std::move(*manifest);
    return failure(ErrorCode::not_found, "it holds no manifest, so it is not a Smalti plugin");
  } catch (const sdk::Failure& fault) {
    return failure(ErrorCode::plugin_failure, fault.what());
  }
}

Result<PluginManifest> read_manifest(const std::filesystem::path& file) {
  // Linkers put ELF notes near the start, so the first page nearly always holds the manifest.
  auto manifest = read_start(file, 4096).and_then(parse_manifest);
  if (manifest || manifest.error().code != ErrorCode::not_found) return manifest;
  return read_file(file).and_then(parse_manifest);
}

Result<> check_manifest(const PluginManifest& manifest) {
  try {
    sdk::validate(manifest);
    return {};
  } catch (const sdk::Failure& fault) {
    return failure(ErrorCode::plugin_failure, fault.what());
  }
}

}  // namespace smalti::detail
