#pragma once

#include <smalti/sdk/manifest.hpp>

#include <cstdint>
#include <filesystem>
#include <span>

namespace smalti::kit {

using Bytes = std::vector<std::uint8_t>;
using ByteView = std::span<const std::uint8_t>;

struct Sample {
  std::string name;
  Bytes bytes;
};

/// Fails the check if it cannot.
Sample read_sample(const std::filesystem::path& file);

/// The plugin under test, with what its author gave to test it with.
class Subject {
 public:
  std::filesystem::path file;
  std::vector<Sample> images, fonts;
  std::vector<std::string> font_folders;
  /// The extensions for which the encoder claims to lose nothing.
  std::vector<std::string> lossless;
  /// Whether its decoder runs in a worker process.
  bool isolate = false;
  /// Memory that outlives a crash.
  std::span<char> activity;

  /// Says what the check is about to try, for the report of a failure. Only the check's own thread calls it.
  void doing(const std::string& what) const;

  /// Reads it the first time, without loading the plugin.
  const sdk::Manifest& manifest();
  bool offers(std::string_view interface_id);

  /// Loads the plugin the first time, which only a check's own process may do.
  const void* entry(const char* interface_id);
  template <class Table>
  const Table& table(const char* interface_id) {
    return *static_cast<const Table*>(entry(interface_id));
  }

 private:
  sdk::Manifest manifest_;
  const void* (*entry_)(const char*) = nullptr;
};

}  // namespace smalti::kit
