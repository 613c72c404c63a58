#include "webp/abandonable.hpp"

#include <smalti/sdk/host.hpp>

#include <future>
#include <thread>

namespace smalti::codecs {
namespace {

/// Abandoned work still holds its memory. Beyond this many, a caller waits for its own.
constexpr int max_abandoned = 4;
std::atomic<int> abandoned_count = 0;

struct BackgroundJob {
  ~BackgroundJob() {
    if (abandoned) --abandoned_count;
  }

  AbandonableWork work;
  std::promise<void> outcome;
  std::atomic<bool> abandoned = false;
};

}  // namespace

void run_abandonable(const smalti_host& host, AbandonableWork work) {
  const auto job = std::make_shared<BackgroundJob>();
  job->work = std::move(work);
  std::future<void> outcome = job->outcome.get_future();
  std::thread thread;
  try {
    thread = std::thread([job] {
      try {
        job->work(job->abandoned);
        job->outcome.set_value();
      } catch (...) {
        job->outcome.set_exception(std::current_exception());
      }
    });
  } catch (const std::system_error&) {
    return job->work(job->abandoned);
  }
  while (outcome.wait_for(std::chrono::milliseconds(5)) != std::future_status::ready) {
    if (sdk::deadline_state(host) != SMALTI_DEADLINE_EXPIRED) continue;
    job->abandoned = true;
    if (++abandoned_count <= max_abandoned)
      thread.detach();
    else
      thread.join();
    throw sdk::Interrupted();
  }
  thread.join();
  outcome.get();
}

}  // namespace smalti::codecs
