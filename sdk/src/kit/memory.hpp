#pragma once

#include <smalti/sdk/pixels.h>

#include "subject.hpp"

namespace smalti::kit {

/// The bytes that are allocated on the heap.
std::size_t heap_in_use();

/// A read-only copy of some bytes, with a guard page right after the end.
class GuardedBytes {
 public:
  explicit GuardedBytes(ByteView bytes);
  GuardedBytes(const GuardedBytes&) = delete;
  GuardedBytes& operator=(const GuardedBytes&) = delete;
  ~GuardedBytes();

  smalti_bytes view() const { return view_; }

 private:
  void* pages_;
  std::size_t mapped_;
  smalti_bytes view_;
};

/// Lengths to truncate a file of `size` bytes to: each of the first and the last, and some in between.
std::vector<std::size_t> truncated_lengths(std::size_t size);

}  // namespace smalti::kit
