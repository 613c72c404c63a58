#include "test_host.hpp"

#include <string_view>
#include <thread>
#include <vector>

namespace smalti::kit {
namespace {

const TestHost::Traits& traits_of(void* self) {
  return *static_cast<const TestHost::Traits*>(self);
}

/// Tasks run in reverse, because a plugin must not rely on their order.
void run_in_parallel(void* self, uint32_t count, smalti_task task, void* context) {
  const uint32_t workers = traits_of(self).workers;
  const auto share = [=](uint32_t worker) {
    for (uint32_t i = worker; i < count; i += workers) task(context, count - 1 - i, worker);
  };
  std::vector<std::jthread> helpers;
  for (uint32_t worker = 1; worker < workers && worker < count; ++worker) helpers.emplace_back(share, worker);
  share(0);
}

uint64_t find_limit(void* self, const char* name, uint64_t fallback) {
  return traits_of(self).no_caches && std::string_view(name).ends_with("-cache") ? 0 : fallback;
}

}  // namespace

TestHost::TestHost(Traits traits)
    : traits_(traits),
      table_(sized(smalti_host{.worker_count = traits.workers,
                               .self = &traits_,
                               .log = [](void*, smalti_log_level, const char*) {},
                               .parallel_for = run_in_parallel,
                               .limit = find_limit,
                               .app_data = [](void*, const char*) -> void* { return nullptr; },
                               .system_fonts = 1})) {}

}  // namespace smalti::kit
