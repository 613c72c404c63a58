#include "shader_disk_cache.hpp"

#include <xxhash.h>

#include <array>
#include <cinttypes>
#include <cstdlib>
#include <fstream>
#include <random>

namespace smalti::gl {
namespace {

namespace fs = std::filesystem;

std::string hex(std::uint64_t value) {
  std::array<char, 17> text{};
  std::snprintf(text.data(), text.size(), "%016" PRIx64, value);
  return text.data();
}

/// Empty unless the variable holds an absolute path.
fs::path folder_under(const char* variable, const char* rest) {
  const char* value = std::getenv(variable);
  return value != nullptr && fs::path(value).is_absolute() ? fs::path(value) / rest : fs::path();
}

fs::path user_cache_folder() {
  if (fs::path chosen = folder_under("XDG_CACHE_HOME", ""); !chosen.empty()) return chosen;
#if defined(_WIN32)
  return folder_under("LOCALAPPDATA", "");
#elif defined(__APPLE__)
  return folder_under("HOME", "Library/Caches");
#else
  return folder_under("HOME", ".cache");
#endif
}

/// The format in 4 bytes and the digest in 8, both little-endian.
std::string meta_of(std::uint32_t format, std::uint64_t digest) {
  std::string bytes;
  for (int i = 0; i < 4; ++i) bytes += static_cast<char>(format >> (8 * i));
  for (int i = 0; i < 8; ++i) bytes += static_cast<char>(digest >> (8 * i));
  return bytes;
}

/// Empty if it cannot be read, or is too large to be a program.
std::string contents_of(const fs::path& path) {
  constexpr std::uintmax_t largest = 64 << 20;
  std::error_code error;
  const std::uintmax_t size = fs::file_size(path, error);
  if (error || size > largest) return {};
  std::string bytes(size, '\0');
  std::ifstream stream(path, std::ios::binary);
  return stream.read(bytes.data(), static_cast<std::streamsize>(size)) ? bytes : std::string();
}

bool write_atomically(const fs::path& path, const std::string& bytes) {
  const fs::path draft = path.string() + "." + hex(std::random_device()());
  std::ofstream stream(draft, std::ios::binary);
  stream << bytes;
  stream.close();
  std::error_code error;
  if (stream) fs::rename(draft, path, error);
  if (stream && !error) return true;
  fs::remove(draft, error);
  return false;
}

}  // namespace

ShaderDiskCache::ShaderDiskCache(const std::string& driver) : folder_(user_cache_folder()) {
  if (!folder_.empty())
    folder_ /= fs::path("smalti") / "shaders" / hex(XXH3_64bits(driver.data(), driver.size()));
}

fs::path ShaderDiskCache::file(std::uint64_t digest, const char* extension) const {
  return folder_ / (hex(digest) + extension);
}

std::optional<ProgramBinary> ShaderDiskCache::load(std::uint64_t digest) const {
  if (folder_.empty()) return std::nullopt;
  const std::string meta = contents_of(file(digest, ".meta"));
  ProgramBinary binary{.bytes = contents_of(file(digest, ".bin"))};
  for (std::size_t i = 0; i < 4 && i < meta.size(); ++i)
    binary.format |= std::uint32_t{static_cast<std::uint8_t>(meta[i])} << (8 * i);
  if (binary.bytes.empty() || meta != meta_of(binary.format, digest)) return std::nullopt;
  return binary;
}

bool ShaderDiskCache::store(std::uint64_t digest, const ProgramBinary& binary) const {
  if (folder_.empty()) return false;
  std::error_code ignored;
  fs::create_directories(folder_, ignored);
  return write_atomically(file(digest, ".bin"), binary.bytes) &&
         write_atomically(file(digest, ".meta"), meta_of(binary.format, digest));
}

void ShaderDiskCache::remove(std::uint64_t digest) const {
  std::error_code ignored;
  for (const char* extension : {".meta", ".bin"}) fs::remove(file(digest, extension), ignored);
}

}  // namespace smalti::gl
