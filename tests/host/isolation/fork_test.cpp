#include <unistd.h>
#include <smalti/renderer.hpp>

#include <future>
#include <latch>

#include "plugins/runtime.hpp"
#include "unruly.hpp"

namespace smalti::test {

TEST_CASE("The child of a fork uses and destroys an engine, and its parent keeps its own workers") {
  auto unruly = std::make_unique<Unruly>(EngineOptions{.threads = 3});
  auto document = std::make_unique<Document>(unruly->engine);
  auto renderer = std::make_unique<Renderer>(must(Renderer::create(unruly->engine)));
  // Uses every pool thread, the document's thread and a worker process. Returns that one's id, or 0.
  const auto use_everything = [&](float red_level) {
    std::latch everyone(3);
    sdk::parallel_for(unruly->engine.runtime().host, 3, [&](auto, auto) { everyone.arrive_and_wait(); });
    DisplayList list;
    list.rect({0, 0, 600, 600}, Color{red_level, 0, 0, 1});
    Transaction transaction;
    transaction.set_display_list(std::move(list)).set_viewport({.size = {600, 600}});
    const auto applied = std::make_shared<std::promise<void>>();
    std::future<void> done = applied->get_future();
    document->submit(std::move(transaction), [applied](const Result<>&) { applied->set_value(); });
    done.wait();
    const auto frame = renderer->render(*document);
    return frame && frame->row(599)[0] == 255 * red_level ? unruly->ask("id").value_or(0) : 0;
  };
  const int parents_worker = use_everything(1);
  REQUIRE(parents_worker != 0);

  for (const bool uses_it : {true, false}) {
    const pid_t child = fork();
    if (child == 0) {
      alarm(120);
      const int worker = uses_it ? use_everything(0) : -1;
      renderer.reset();
      document.reset();
      unruly.reset();
      _exit(worker != 0 && worker != parents_worker ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    CHECK(status == 0);
  }
  CHECK(use_everything(0) == parents_worker);
}

}  // namespace smalti::test
