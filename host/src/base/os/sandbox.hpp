// What a worker process does to confine itself. Each step is one-way, and is inherited by later threads.
#pragma once

#include "base/os/file_descriptor.hpp"

#include <cstdint>
#include <filesystem>
#include <vector>

namespace smalti::detail {

/// Closes every inherited file above the channel, leaves the working directory, drops all capabilities, and
/// forbids core dumps and file growth. Returns whether no_new_privs could be set, which the rest needs.
bool drop_privileges();

/// Landlock: no file or folder can be created, changed or run, and, on kernels that know of them, no TCP port
/// or outside process reached. False if the kernel refuses.
bool forbid_writing();

/// Landlock: nothing can be read but these files, what is in these folders, and the system's libraries. A
/// path that does not exist is skipped. False if the kernel refuses.
bool restrict_reading(std::vector<std::filesystem::path> readable);

/// seccomp: allows only what it takes to compute, read files, run threads and use the channel. Any other
/// system call fails with EPERM. False if the kernel refuses.
bool filter_system_calls();

/// Ends this process when its parent ends or closes the channel, whatever its other threads are doing.
class ParentWatch {
 public:
  /// Must come before the seccomp filter.
  ParentWatch();
  /// Starts a thread, so it should come after Landlock, which binds only the caller and later threads.
  void start() const;

 private:
  int parent_id_;
  FileDescriptor parent_;
};

/// Measures this process's address space, also after it has been confined.
class AddressSpaceGauge {
 public:
  AddressSpaceGauge();
  /// 0 if /proc is not mounted.
  std::uint64_t bytes() const;

 private:
  FileDescriptor statistics_;
};

/// Ends the process without running the libraries' exit handlers, which may wait for their threads.
[[noreturn]] void exit_now(int status);

}  // namespace smalti::detail
