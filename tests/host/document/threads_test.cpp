#include <atomic>
#include <future>
#include <thread>

#include "support/random_lists.hpp"

namespace smalti::test {
namespace {

/// Three areas that all carry one id.
DisplayList generation(std::uint64_t id) {
  DisplayList list;
  list.push(ScrollContainer{{"feed", {0, 0, 100, 100}, {0, 0, 100, 1000}}});
  for (int i = 0; i < 3; ++i) list.add(HitArea{{{0, 0, 100, 1000}}, {id}}).rect({0, 0, 100, 1000}, red);
  return list.pop();
}

}  // namespace

TEST_CASE("a hit test answers from one whole scene while new ones are built and painted", "[threads]") {
  std::atomic<int> landed = 0;
  Document document = document_with(generation(0));
  std::packaged_task search([&](const std::stop_token& abandoned) {
    for (std::uint64_t newest = 0; landed < 200 && !abandoned.stop_requested();) {
      const std::vector<Hit> hits = document.hit_test({50, 50});
      if (hits.size() != 3 || hits[0].tag != hits[2].tag || hits[0].tag.id < newest) return false;
      newest = hits[0].tag.id;
    }
    return true;
  });
  std::future<bool> searching = search.get_future();
  const std::jthread searcher(std::move(search));
  Screen screen;
  for (std::uint64_t id = 1; id <= 200; ++id) {
    document.submit(std::move(Transaction().set_display_list(generation(id))),
                    [&landed](const Result<>&) { ++landed; });
    must(document.apply(Transaction().scroll_by("feed", {0, 1})));
    screen.show(document);
  }
  CHECK(searching.get());
  CHECK(document.epoch() == 201);
  CHECK(must(document.scroll_state("feed")).offset.y == 200);
}

TEST_CASE("the last scene keeps scrolling while the next one waits its turn", "[threads]") {
  Document document = document_with(generation(1));
  std::promise<void> release;
  std::promise<Result<>> outcome;
  document.submit({}, [&release](const Result<>&) { release.get_future().wait(); });
  document.submit(std::move(Transaction().set_display_list(generation(2))),
                  [&outcome](Result<> result) { outcome.set_value(std::move(result)); });
  CHECK(document.apply(Transaction().scroll_to("feed", {0, 40})).has_value());
  CHECK(document.epoch() == 1);
  release.set_value();
  must(outcome.get_future().get());
  CHECK(document.hit_test({0, 0}).at(0).tag.id == 2);
  CHECK(must(document.scroll_state("feed")).offset.y == 40);
}

TEST_CASE("eight documents on eight threads paint what they paint alone", "[threads]") {
  std::vector<DisplayList> lists(8);
  std::vector<std::future<Result<RawImage>>> pictures;
  for (unsigned i = 0; i < lists.size(); ++i) {
    RandomItems items(i, {0, 0, 500, 300});
    for (int count = 0; count < 80; ++count) items.add_to(lists[i]);
  }
  pictures.reserve(lists.size());
  for (const DisplayList& list : lists) {
    pictures.push_back(std::async(std::launch::async, [&list, &engine = shared_engine()] {
      return engine.render(list, {{500, 300}});
    }));
  }
  for (std::size_t i = 0; i < lists.size(); ++i)
    CHECK(must(pictures[i].get()) == picture_of(lists[i], {500, 300}));
}

}  // namespace smalti::test
