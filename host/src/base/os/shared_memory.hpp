// Memory that two processes share, as a sealed memfd. The seals fix its size, so that neither side can make
// the other fault by truncating it. Failures are thrown.
#pragma once

#include "base/os/file_descriptor.hpp"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>

namespace smalti::detail {

/// Zeroed memory, which either side can write.
FileDescriptor create_shared_memory(std::size_t size);

/// A copy of the bytes, which nobody can change.
/// `poll` is called every few milliseconds, and may throw.
FileDescriptor create_read_only_memory(std::span<const std::uint8_t> bytes,
                                       const std::function<void()>& poll);

/// All of a shared memory file, mapped. It stays valid after the file is closed.
class MemoryMapping {
 public:
  enum class Access { read, read_write };

  MemoryMapping() = default;
  MemoryMapping(const FileDescriptor& file, Access access);

  std::span<std::uint8_t> bytes() const { return {data_.get(), data_ ? data_.get_deleter().size : 0}; }

 private:
  struct Unmap {
    std::size_t size;
    void operator()(std::uint8_t* data) const;
  };
  std::unique_ptr<std::uint8_t, Unmap> data_{nullptr, Unmap{0}};
};

}  // namespace smalti::detail
