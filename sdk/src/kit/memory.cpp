#include "memory.hpp"

#include <dlfcn.h>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>

namespace smalti::kit {
namespace {

/// glibc keeps a few freed blocks of each small size for the thread, and counts them as in use. While those
/// lists fill up, they look like a leak; full, they always count the same.
void fill_thread_cache() {
  constexpr std::size_t step = 16, largest = 1032;
  for (std::size_t size = 24; size <= largest; size += step) {
    void* volatile blocks[32];
    for (void* volatile& block : blocks) block = std::malloc(size);
    for (void* block : blocks) std::free(block);
  }
}

}  // namespace

std::size_t heap_in_use() {
  // A sanitizer has an allocator of its own.
  static const auto sanitizer_count =
      reinterpret_cast<std::size_t (*)()>(dlsym(RTLD_DEFAULT, "__sanitizer_get_current_allocated_bytes"));
  if (sanitizer_count) return sanitizer_count();
  fill_thread_cache();
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

GuardedBytes::GuardedBytes(ByteView bytes) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  const std::size_t usable = (bytes.size() / page + 1) * page;
  mapped_ = usable + page;
  pages_ = mmap(nullptr, mapped_, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages_ == MAP_FAILED) throw std::bad_alloc();
  std::uint8_t* fence = static_cast<std::uint8_t*>(pages_) + usable;
  std::ranges::copy(bytes, fence - bytes.size());
  mprotect(pages_, usable, PROT_READ);
  mprotect(fence, page, PROT_NONE);
  view_ = {fence - bytes.size(), bytes.size()};
}

GuardedBytes::~GuardedBytes() {
  munmap(pages_, mapped_);
}

std::vector<std::size_t> truncated_lengths(std::size_t size) {
  constexpr std::size_t head = 128, tail = 16, steps = 48;
  std::vector<std::size_t> lengths;
  for (std::size_t length = 1; length < size;) {
    lengths.push_back(length);
    const bool near_an_end = length < head || length + tail >= size;
    length = near_an_end ? length + 1 : std::min(length + size / steps + 1, size - tail);
  }
  return lengths;
}

}  // namespace smalti::kit
