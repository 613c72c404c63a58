#pragma once

#include "base/os/channel.hpp"

#include <filesystem>
#include <string>

namespace smalti::detail {

/// The descriptor at which a child finds its end of the channel.
inline constexpr int child_channel_descriptor = 3;

/// A program that this process started, with a channel to it. What it prints goes to a pipe, and it has no
/// terminal. The destructor kills it.
class ChildProcess {
 public:
  /// `environment` is all that the child gets, as NAME=value. Throws if it cannot be started.
  ChildProcess(const std::filesystem::path& program, std::vector<std::string> arguments,
               std::vector<std::string> environment);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;
  ~ChildProcess();

  const Channel& channel() const { return channel_; }

  /// Sets its limit on address space, though never above this process's own.
  void limit_memory(std::uint64_t bytes) const;

  /// What it has printed since the last call, as far as the pipe holds it. It does not wait.
  std::string take_output() const;

  /// For a child that has closed its channel: kills it if it still runs, and says how it ended, such as
  /// "crashed (Segmentation fault)".
  std::string finish();

 private:
  /// The wait status, or -1 if something else in the app has reaped the child.
  int kill_and_reap();

  int id_ = 0;
  /// A pidfd, which unlike the id cannot come to mean another process. Not open before Linux 5.3.
  FileDescriptor handle_;
  Channel channel_;
  FileDescriptor output_;
};

}  // namespace smalti::detail
