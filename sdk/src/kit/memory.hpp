#pragma once

#include <smalti/sdk/pixels.h>

#include "subject.hpp"

namespace smalti::kit {

/// The bytes that malloc has handed out and not got back.
std::size_t heap_in_use();

/// A copy of some bytes that cannot be written to, and that ends where reading stops the process.
class FencedBytes {
 public:
  explicit FencedBytes(ByteView bytes);
  FencedBytes(const FencedBytes&) = delete;
  FencedBytes& operator=(const FencedBytes&) = delete;
  ~FencedBytes();

  smalti_bytes view() const { return view_; }

 private:
  void* pages_;
  std::size_t mapped_;
  smalti_bytes view_;
};

/// Lengths below `size` to cut a file to: each of the first and the last, and some in between.
std::vector<std::size_t> cut_lengths(std::size_t size);

}  // namespace smalti::kit
