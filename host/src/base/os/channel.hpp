#pragma once

#include "base/os/file_descriptor.hpp"

#include <cstdint>
#include <functional>
#include <span>
#include <stdexcept>
#include <vector>

namespace smalti::detail {

/// One end of a Unix stream socket that carries length-prefixed messages. Failures are thrown.
class Channel {
 public:
  struct Message {
    std::uint32_t kind = 0;
    std::vector<std::uint8_t> payload;
    FileDescriptor file;
  };
  /// The other end is gone.
  struct Closed : std::runtime_error {
    Closed() : std::runtime_error("the channel is closed") {}
  };
  /// The other end sent what it must not.
  struct Violation : std::runtime_error {
    Violation() : std::runtime_error("a message is invalid") {}
  };
  /// Called at least every 10 ms during a transfer, which it abandons by throwing. The channel is then
  /// unusable. If it is null, a transfer blocks.
  using Poll = std::function<void()>;
  enum class Files { refuse, accept };

  Channel() = default;
  explicit Channel(FileDescriptor socket) : socket_(std::move(socket)) {}

  /// The receiver gets a duplicate of `file`, if that is open.
  void send(std::uint32_t kind, std::span<const std::uint8_t> payload, const FileDescriptor& file = {},
            const Poll& poll = {}) const;
  /// A payload over `max_size` is a Violation, and nothing is allocated for it.
  Message receive(std::size_t max_size, Files files, const Poll& poll = {}) const;

  /// Whether the other end is open, and has sent nothing that is still unread.
  bool is_quiet() const;
  const FileDescriptor& socket() const { return socket_; }

 private:
  void write_all(std::span<const std::uint8_t> bytes, int file, const Poll& poll) const;
  void read_all(std::span<std::uint8_t> bytes, FileDescriptor* file, const Poll& poll) const;
  void recover(short events, const Poll& poll) const;

  FileDescriptor socket_;
};

}  // namespace smalti::detail
