#include "base/os/process.hpp"

#include "base/os/cpu_quota.hpp"

#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <thread>

namespace smalti::detail {

std::string environment_variable(const char* name) {
  const char* value = secure_getenv(name);
  return value ? value : "";
}

unsigned processor_count() {
  unsigned count = std::max(1u, std::thread::hardware_concurrency());
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) count = CPU_COUNT(&allowed);
#endif
  return std::min(count, cpu_quota().value_or(count));
}

unsigned fork_count() {
  static std::atomic<unsigned> count = 0;
  [[maybe_unused]] static const int registered = pthread_atfork(nullptr, nullptr, [] { ++count; });
  return count.load(std::memory_order_relaxed);
}

void prefer_huge_pages([[maybe_unused]] std::span<std::uint8_t> memory) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 2 << 20;
  const std::size_t padding = (0 - reinterpret_cast<std::uintptr_t>(memory.data())) % huge_page;
  if (memory.size() >= padding + huge_page)
    madvise(memory.data() + padding, (memory.size() - padding) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

}  // namespace smalti::detail
