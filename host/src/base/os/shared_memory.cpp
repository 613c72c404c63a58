#include "base/os/shared_memory.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace smalti::detail {
namespace {

FileDescriptor create_memfd() {
  FileDescriptor file(memfd_create("smalti", MFD_CLOEXEC | MFD_ALLOW_SEALING));
  if (!file) throw_errno("cannot create shared memory");
  return file;
}

void seal(const FileDescriptor& file, int more_seals) {
  if (fcntl(file.number(), F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL | more_seals) != 0)
    throw_errno("cannot seal shared memory");
}

}  // namespace

FileDescriptor create_shared_memory(std::size_t size) {
  FileDescriptor file = create_memfd();
  if (ftruncate(file.number(), static_cast<off_t>(size)) != 0) throw_errno("cannot size shared memory");
  seal(file, 0);
  return file;
}

FileDescriptor create_read_only_memory(std::span<const std::uint8_t> bytes,
                                       const std::function<void()>& poll) {
  constexpr std::size_t block_size = 4 << 20;
  FileDescriptor file = create_memfd();
  while (!bytes.empty()) {
    poll();
    const ssize_t count = ::write(file.number(), bytes.data(), std::min(bytes.size(), block_size));
    if (count < 0 && errno != EINTR) throw_errno("cannot fill shared memory");
    if (count > 0) bytes = bytes.subspan(count);
  }
  seal(file, F_SEAL_WRITE);
  return file;
}

MemoryMapping::MemoryMapping(const FileDescriptor& file, Access access) {
  struct stat status{};
  if (fstat(file.number(), &status) != 0) throw_errno("cannot map shared memory");
  const auto size = static_cast<std::size_t>(status.st_size);
  if (size == 0) return;
  // Before Linux 6.7, a file that is sealed against writes cannot be mapped as shared, even for reading.
  void* data = access == Access::read
                   ? mmap(nullptr, size, PROT_READ, MAP_PRIVATE, file.number(), 0)
                   : mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED, file.number(), 0);
  if (data == MAP_FAILED) throw_errno("cannot map shared memory");
  data_ = {static_cast<std::uint8_t*>(data), Unmap{size}};
}

void MemoryMapping::Unmap::operator()(std::uint8_t* data) const {
  munmap(data, size);
}

}  // namespace smalti::detail
