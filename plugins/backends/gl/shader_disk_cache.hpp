#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>

namespace smalti::gl {

struct ProgramBinary {
  std::uint32_t format = 0;
  std::string bytes;
};

/// Linked programs by the digest of their source, in a folder for each driver. Any number of processes may
/// share it. It only saves time, so none of its failures is an error.
class ShaderDiskCache {
 public:
  /// `driver` is the renderer's name and version.
  explicit ShaderDiskCache(const std::string& driver);

  std::optional<ProgramBinary> load(std::uint64_t digest) const;
  /// False if it could not be written.
  bool store(std::uint64_t digest, const ProgramBinary& binary) const;
  void remove(std::uint64_t digest) const;

  /// Empty if the user has no cache folder.
  const std::filesystem::path& folder() const { return folder_; }

 private:
  std::filesystem::path file(std::uint64_t digest, const char* extension) const;

  std::filesystem::path folder_;
};

}  // namespace smalti::gl
