#include "common_checks.hpp"

#include <future>
#include <latch>
#include <utility>

#include "memory.hpp"

namespace smalti::kit {
namespace {

std::size_t open_files() {
  std::error_code unknown;
  return std::distance(std::filesystem::directory_iterator("/proc/self/fd", unknown), {});
}

/// Caches and the allocator's own lists settle in the first rounds. Only what then grows in every single
/// round is called a leak.
void check_repeats(const Exercise& exercise) {
  constexpr std::size_t warm_up_rounds = 8, counted_rounds = 10;
  const TestHost host;
  const std::string first = exercise(host);
  const auto repeat = [&] { require(exercise(host) == first, "the same work gave another result"); };
  for (std::size_t round = 0; round < warm_up_rounds; ++round) repeat();

  const std::size_t files_before = open_files(), heap_before = heap_in_use();
  std::size_t heap = heap_before;
  bool always_grew = true;
  for (std::size_t round = 0; round < counted_rounds; ++round) {
    repeat();
    const std::size_t last = std::exchange(heap, heap_in_use());
    always_grew = always_grew && heap > last;
  }
  require(!always_grew, "it leaks about ", (heap - heap_before) / counted_rounds,
          " bytes each time that it is set up and torn down");
  require(open_files() < files_before + counted_rounds,
          "it leaves a file open each time that it is set up and torn down");
}

void check_threads(const Exercise& exercise) {
  const TestHost host({.workers = 3});
  require_same_on_threads(exercise(TestHost()), [&] { return exercise(host); });
}

void check_newer_host(const Exercise& exercise) {
  require(exercise(TestHost({.newer = true})) == exercise(TestHost()),
          "it gave another result when the host's structs were longer");
}

}  // namespace

Checks with_common_checks(Checks own, Exercise (*prepare)(Subject&)) {
  own.push_back({"repeats", [prepare](Subject& subject) { check_repeats(prepare(subject)); }});
  own.push_back({"threads", [prepare](Subject& subject) { check_threads(prepare(subject)); }});
  own.push_back({"newer-host", [prepare](Subject& subject) { check_newer_host(prepare(subject)); }});
  return own;
}

void require_same_on_threads(const std::string& expected, const std::function<std::string()>& work) {
  constexpr int thread_count = 4, rounds = 3;
  std::latch start(thread_count);
  std::vector<std::future<void>> threads(thread_count);
  for (std::future<void>& thread : threads) {
    thread = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      for (int round = 0; round < rounds; ++round)
        require(work() == expected, "it gave another result on several threads than on one");
    });
  }
  for (std::future<void>& thread : threads) thread.get();
}

smalti_status FileSink::append(void* self, smalti_bytes bytes) {
  FileSink& sink = *static_cast<FileSink*>(self);
  if (++sink.calls > sink.calls_allowed) return SMALTI_ERROR_IO;
  sink.file.append(bytes.data, bytes.data + bytes.size);
  return SMALTI_OK;
}

void require_stop_on_failure(const std::function<Answer(FileSink&)>& write) {
  FileSink whole;
  write(whole).must_succeed("writing");
  require(!whole.file.empty(), "it reported success, and wrote nothing");
  for (const std::size_t allowed : {std::size_t{0}, whole.calls / 2, whole.calls - 1}) {
    FileSink full{.calls_allowed = allowed};
    require(!write(full), "it reported success, though write failed");
    require(full.calls == allowed + 1, "it went on writing after write failed");
  }
}

}  // namespace smalti::kit
