// The messages between the host and a worker process. Both come from one build, so a struct is sent as its
// bytes. Every struct is valid for any bit pattern, and holds no pointer.
//
// The worker speaks first, with `hello` or `failure`. Each call is then: `input` and `output` if they change,
// a request, any number of `log` and `limit` messages from the worker, and its `reply` or `failure`.
#pragma once

#include "base/os/channel.hpp"

#include <cstring>
#include <string_view>

namespace smalti::detail::protocol {

/// Changes with any message, so that a worker from another release is refused.
inline constexpr std::uint32_t version = 1;

enum Kind : std::uint32_t {
  /// Hello.
  hello,
  /// No payload. The message's file is the bytes to work on, which are read-only.
  input,
  /// No payload. The message's file is the memory for large results.
  output,
  /// A smalti_log_level, then text.
  log,
  /// From the worker, a fallback as a uint64_t and then a limit's name. From the host, its value.
  limit,
  /// The worker's address space as a uint64_t, then what the request defines.
  reply,
  /// A smalti_status, then text.
  failure,
  /// A request with no payload, and the file as input. The reply is what the parser wrote.
  parse,
  /// The requests of codec_protocol.hpp are numbered from here.
  first_codec_request = 16,
};

/// Which protections are in force.
struct Hello {
  std::uint32_t version, no_new_privs, landlock, seccomp;
  /// In bytes, with the plugin loaded and before any input.
  std::uint64_t address_space;
};

using Payload = std::vector<std::uint8_t>;
using PayloadView = std::span<const std::uint8_t>;

template <class Struct>
PayloadView bytes_of(const Struct& value) {
  static_assert(std::is_trivially_copyable_v<Struct>);
  return {reinterpret_cast<const std::uint8_t*>(&value), sizeof value};
}

template <class Struct>
Payload with_text(const Struct& value, std::string_view text) {
  Payload payload(sizeof value + text.size());
  std::memcpy(payload.data(), &value, sizeof value);
  text.copy(reinterpret_cast<char*>(payload.data()) + sizeof value, text.size());
  return payload;
}

/// Removes `size` bytes from the front. Throws a Violation if there are fewer.
inline PayloadView take_bytes(PayloadView& payload, std::uint64_t size) {
  if (payload.size() < size) throw Channel::Violation();
  return std::exchange(payload, payload.subspan(size)).first(size);
}

template <class Struct>
Struct take(PayloadView& payload) {
  Struct value;
  std::memcpy(&value, take_bytes(payload, sizeof value).data(), sizeof value);
  return value;
}

inline std::string_view as_text(PayloadView payload) {
  return {reinterpret_cast<const char*>(payload.data()), payload.size()};
}

}  // namespace smalti::detail::protocol
