#include "base/os/files.hpp"

#include "base/os/file_descriptor.hpp"
#include "base/out_of_memory.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

namespace smalti {
namespace {

namespace fs = std::filesystem;

using detail::FileDescriptor;

FileDescriptor open_file(const fs::path& path, int flags, int folder = AT_FDCWD) {
  return FileDescriptor(::openat(folder, path.c_str(), flags | O_CLOEXEC, 0666));
}

tl::unexpected<Error> system_failure(std::string_view verb, const fs::path& path, int cause = errno) {
  const ErrorCode code = cause == ENOENT || cause == ENOTDIR ? ErrorCode::not_found
                         : cause == EACCES || cause == EPERM ? ErrorCode::access_denied
                                                             : ErrorCode::io;
  // What is too long for a name is often a whole data: URL.
  constexpr std::size_t max_shown = 200;
  std::string name = path.string();
  if (name.size() > max_shown && (cause == ENAMETOOLONG || name.find("data:") != name.npos))
    name.replace(max_shown / 2, name.npos, "...");
  return failure(code, fmt::format("cannot {} {}: {}", verb, name, std::generic_category().message(cause)));
}

/// A pipe can stall for ever, so under a deadline a read waits here instead.
void wait_for_input(int file) {
  constexpr int poll_interval_ms = 20;
  pollfd wanted{.fd = file, .events = POLLIN};
  do detail::poll_deadline();
  while (::poll(&wanted, 1, poll_interval_ms) == 0);
}

/// Reads until the end of the file, or until it has `max_bytes` bytes.
Result<Bytes> read_up_to(const FileDescriptor& file, const fs::path& name, std::size_t expected,
                         std::size_t max_bytes) {
  return detail::catch_out_of_memory([&]() -> Result<Bytes> {
    // One extra byte detects the end of the file without a reallocation.
    Bytes bytes;
    bytes.reserve(std::min(expected + 1, max_bytes));
    std::size_t filled = 0;
    while (filled < max_bytes) {
      if (filled == bytes.capacity()) bytes.reserve(std::min(filled * 2 + 65536, max_bytes));
      // A block at a time, because even zeroing a large file's memory would overrun a deadline.
      constexpr std::size_t block_size = 8 << 20;
      if (filled == bytes.size()) bytes.resize(std::min({filled + block_size, bytes.capacity(), max_bytes}));
      if (Deadline::is_active()) wait_for_input(file.number());
      const ssize_t count = ::read(file.number(), bytes.data() + filled, bytes.size() - filled);
      if (count == 0) break;
      if (count < 0 && errno != EINTR && !(errno == EAGAIN && Deadline::is_active()))
        return system_failure("read", name);
      if (count > 0) filled += count;
    }
    bytes.resize(filled);
    return bytes;
  });
}

enum class Accept { anything, regular_file };

Result<Bytes> read_all(const FileDescriptor& file, const fs::path& name, Accept accept, const Limits& limits,
                       Limits::Member limit) {
  struct stat status{};
  if (!file || ::fstat(file.number(), &status) != 0) return system_failure("read", name);
  if (accept == Accept::regular_file && !S_ISREG(status.st_mode))
    return failure(ErrorCode::io, fmt::format("cannot read {}: it is not a regular file", name.string()));
  SMALTI_TRY(limits.check(limit, status.st_size, name.string() + ": its size in bytes"));
  auto bytes =
      read_up_to(file, name, status.st_size, std::min<std::uint64_t>(limits.*limit, SIZE_MAX - 1) + 1);
  if (bytes)
    SMALTI_TRY(limits.check(limit, bytes->size(), name.string() + ": the number of bytes read so far"));
  return bytes;
}

bool write_and_close(FileDescriptor& file, ByteView bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file.number(), bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes = bytes.subspan(count);
  }
  // Some file systems report a full disk only here.
  return ::close(file.release()) == 0;
}

/// Opens one component at a time with O_NOFOLLOW, so that a symbolic link created after the path was checked
/// (a TOCTOU race) cannot escape the root. `inside` has no "." or ".." components.
FileDescriptor open_beneath(const fs::path& root, const fs::path& inside, int flags) {
  FileDescriptor folder = open_file(root, O_PATH | O_DIRECTORY);
  for (const fs::path& name : inside.parent_path()) {
    if (folder) folder = open_file(name, O_PATH | O_DIRECTORY | O_NOFOLLOW, folder.number());
  }
  return folder ? open_file(inside.filename(), flags | O_NOFOLLOW, folder.number()) : std::move(folder);
}

/// The final target of a chain of symbolic links, which need not exist.
fs::path follow_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code not_a_link;
  for (int followed = 0; followed < max_links; ++followed) {
    const fs::path target = fs::read_symlink(path, not_a_link);
    if (not_a_link) break;
    path = path.parent_path() / target;
  }
  return path;
}

}  // namespace

Result<Bytes> read_file(const fs::path& path, const Limits& limits, Limits::Member limit) {
  const Deadline deadline(limits);
  // Opening a pipe would wait for a writer.
  const int flags = Deadline::is_active() ? O_RDONLY | O_NONBLOCK : O_RDONLY;
  return read_all(open_file(path, flags), path, Accept::anything, limits, limit);
}

Result<> write_file(const fs::path& path, ByteView bytes) {
  struct stat old{};
  const bool exists = ::stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    FileDescriptor device = open_file(path, O_WRONLY);
    if (!device || !write_and_close(device, bytes)) return system_failure("write", path);
    return {};
  }
  // Renaming would replace a file that its owner has protected.
  if (exists && ::access(path.c_str(), W_OK) != 0) return system_failure("write", path);

  const fs::path target = follow_links(path);
  for (unsigned attempt = 0;; ++attempt) {
    const fs::path temporary = target.parent_path() / fmt::format(".smalti-{}-{}.part", ::getpid(), attempt);
    FileDescriptor file = open_file(temporary, O_WRONLY | O_CREAT | O_EXCL);
    if (!file && errno == EEXIST) continue;
    if (!file) return system_failure("write", path);
    if (exists) ::fchmod(file.number(), old.st_mode & 0777);
    if (write_and_close(file, bytes) && ::rename(temporary.c_str(), target.c_str()) == 0) return {};
    const int cause = errno;
    ::unlink(temporary.c_str());
    return system_failure("write", path, cause);
  }
}

Result<Bytes> detail::read_confined(const fs::path& path, const fs::path& root, const Limits& limits,
                                    Limits::Member limit) {
  if (path.native().find('\0') != std::string::npos)
    return failure(ErrorCode::invalid_argument, "a file name cannot hold a zero byte");
  // Without O_NONBLOCK, opening a pipe would wait for a writer.
  constexpr int flags = O_RDONLY | O_NONBLOCK | O_NOCTTY;
  if (root.empty()) return read_all(open_file(path, flags), path, Accept::regular_file, limits, limit);

  // A missing file is checked by the path that it would have, so that the error does not reveal whether a
  // file exists outside the root.
  std::error_code missing, unresolved;
  fs::path real = fs::canonical(path, missing);
  if (missing) real = fs::weakly_canonical(fs::absolute(follow_links(path), unresolved), unresolved);
  if (std::mismatch(root.begin(), root.end(), real.begin(), real.end()).first != root.end())
    return failure(ErrorCode::access_denied, fmt::format("cannot read {}: it is outside the root folder {}",
                                                         path.string(), root.string()));
  if (missing) return system_failure("read", path, missing.value());
  return read_all(open_beneath(root, real.lexically_relative(root), flags), path, Accept::regular_file,
                  limits, limit);
}

Result<Bytes> detail::read_start(const fs::path& path, std::size_t count) {
  const FileDescriptor file = open_file(path, O_RDONLY | O_NONBLOCK);
  if (!file) return system_failure("read", path);
  return read_up_to(file, path, count, count);
}

}  // namespace smalti
