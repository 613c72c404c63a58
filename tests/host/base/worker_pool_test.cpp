#include "base/spin_budget.hpp"
#include "plugins/runtime.hpp"
#include "support/images.hpp"

#include <latch>

namespace smalti::test {

TEST_CASE("Nested jobs from many callers run each index once, and never share a worker") {
  const Engine engine = must(Engine::create({.threads = GENERATE(1u, 2u, 5u)}));
  const smalti_host& host = engine.runtime().host;
  std::atomic<int> faults = 0;
  const auto run_job = [&](const auto& inside) {
    std::vector<std::atomic<int>> visits(9), busy(host.worker_count);
    sdk::parallel_for(host, 9, [&](std::uint32_t index, std::uint32_t worker) {
      faults += busy.at(worker)++;
      inside();
      ++visits.at(index);
      --busy[worker];
    });
    for (const auto& count : visits) faults += count != 1;
  };
  std::vector<std::jthread> callers(4);
  for (std::jthread& caller : callers)
    caller = std::jthread([&] {
      for (int round = 0; round < 50; ++round) run_job([&] { run_job([] {}); });
    });
  callers.clear();
  CHECK(faults == 0);
}

TEST_CASE("Threads start with the first job, all take part, and wake again after sleeping") {
  const auto thread_count = [] {
    return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {});
  };
  const auto before = thread_count();
  const Engine engine = must(Engine::create({.threads = 3}));
  CHECK(thread_count() <= before);
  for (int round = 0; round < 2; ++round) {
    std::latch everyone(3);
    std::atomic<unsigned> workers = 0;
    sdk::parallel_for(engine.runtime().host, 3, [&](std::uint32_t, std::uint32_t worker) {
      workers |= 1u << worker;
      everyone.arrive_and_wait();
    });
    CHECK(workers == 0b111);
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

TEST_CASE("An exception in a task reaches the caller") {
  const Engine engine = must(Engine::create({.threads = 2}));
  const auto task = [](std::uint32_t index, std::uint32_t) {
    if (index == 40) throw std::range_error("forty");
  };
  CHECK_THROWS_AS(sdk::parallel_for(engine.runtime().host, 100, task), std::range_error);
}

TEST_CASE("A pool thread spins for at most half as long as it has worked") {
  using namespace std::chrono_literals;
  detail::SpinBudget budget;
  CHECK(budget.available() == 0us);
  budget.earn(100us);
  budget.spend(20us);
  CHECK(budget.available() == 30us);
  budget.spend(1s);
  CHECK(budget.available() == 0us);
  budget.earn(1s);
  CHECK(budget.available() == 1500us);
}

}  // namespace smalti::test
