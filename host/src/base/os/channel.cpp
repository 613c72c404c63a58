#include "base/os/channel.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

namespace smalti::detail {
namespace {

struct MessageHeader {
  std::uint64_t kind, size;
};

/// The arguments of sendmsg or recvmsg: one buffer, and room for one file.
struct Transfer {
  Transfer(const std::uint8_t* data, std::size_t size, bool with_file)
      : part{const_cast<std::uint8_t*>(data), size} {
    message.msg_iov = &part;
    message.msg_iovlen = 1;
    message.msg_control = with_file ? control : nullptr;
    message.msg_controllen = with_file ? sizeof control : 0;
  }

  iovec part;
  msghdr message{};
  alignas(cmsghdr) char control[CMSG_SPACE(sizeof(int))]{};
};

}  // namespace

void Channel::send(std::uint32_t kind, std::span<const std::uint8_t> payload, const FileDescriptor& file,
                   const Poll& poll) const {
  // One write, so that the receiver wakes once.
  const MessageHeader header{kind, payload.size()};
  std::vector<std::uint8_t> bytes(sizeof header + payload.size());
  std::memcpy(bytes.data(), &header, sizeof header);
  std::ranges::copy(payload, bytes.begin() + sizeof header);
  write_all(bytes, file.number(), poll);
}

Channel::Message Channel::receive(std::size_t max_size, Files files, const Poll& poll) const {
  Message message;
  MessageHeader header{};
  read_all({reinterpret_cast<std::uint8_t*>(&header), sizeof header},
           files == Files::accept ? &message.file : nullptr, poll);
  if (header.size > max_size || header.kind > UINT32_MAX) throw Violation();
  message.kind = static_cast<std::uint32_t>(header.kind);
  message.payload.resize(header.size);
  read_all(message.payload, nullptr, poll);
  return message;
}

bool Channel::is_quiet() const {
  pollfd state{socket_.number(), POLLIN, 0};
  return ::poll(&state, 1, 0) == 0;
}

void Channel::write_all(std::span<const std::uint8_t> bytes, int file, const Poll& poll) const {
  while (!bytes.empty()) {
    if (poll) poll();
    Transfer transfer(bytes.data(), bytes.size(), file >= 0);
    if (cmsghdr* rights = CMSG_FIRSTHDR(&transfer.message)) {
      rights->cmsg_len = CMSG_LEN(sizeof file);
      rights->cmsg_level = SOL_SOCKET;
      rights->cmsg_type = SCM_RIGHTS;
      std::memcpy(CMSG_DATA(rights), &file, sizeof file);
    }
    const ssize_t count = sendmsg(socket_.number(), &transfer.message, MSG_DONTWAIT | MSG_NOSIGNAL);
    if (count < 0) {
      recover(POLLOUT, poll);
      continue;
    }
    bytes = bytes.subspan(count);
    file = -1;
  }
}

// With no room for a file, the kernel closes any that was sent.
void Channel::read_all(std::span<std::uint8_t> bytes, FileDescriptor* file, const Poll& poll) const {
  while (!bytes.empty()) {
    if (poll) poll();
    Transfer transfer(bytes.data(), bytes.size(), file != nullptr);
    const ssize_t count = recvmsg(socket_.number(), &transfer.message, MSG_DONTWAIT | MSG_CMSG_CLOEXEC);
    if (count == 0) throw Closed();
    if (count < 0) {
      recover(POLLIN, poll);
      continue;
    }
    if (const cmsghdr* rights = CMSG_FIRSTHDR(&transfer.message); file && rights) {
      int number = -1;
      std::memcpy(&number, CMSG_DATA(rights), sizeof number);
      *file = FileDescriptor(number);
    }
    bytes = bytes.subspan(count);
  }
}

/// After a failed transfer: waits until another may succeed, or throws.
void Channel::recover(short events, const Poll& poll) const {
  if (errno == EPIPE || errno == ECONNRESET) throw Closed();
  if (errno != EAGAIN && errno != EINTR) throw_errno("cannot reach the other process");
  constexpr int poll_interval_ms = 10;
  pollfd state{socket_.number(), events, 0};
  ::poll(&state, 1, poll ? poll_interval_ms : -1);
}

}  // namespace smalti::detail
