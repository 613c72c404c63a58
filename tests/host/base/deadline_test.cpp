#include <smalti/box_tree.hpp>

#include "support/random_widgets.hpp"
#include "support/slow_scenes.hpp"

namespace smalti::test {

using namespace std::chrono_literals;

TEST_CASE("under a cancelled scope each stage refuses, and after it each works") {
  const Engine& engine = shared_engine();
  BoxTree tree;
  tree.add(BoxTree::root(), {{0, 0, 10, 10}, red, Text{{{"a"}}}});
  Document document = document_with(DisplayList().rect({0, 0, 10, 10}, blue));
  Screen screen;
  screen.show(document);
  const Bytes png = must(engine.images().encode(screen.image, "png"));
  const auto codes = [&] {
    const auto code = [](const auto& result) {
      return result ? std::nullopt : std::optional(result.error().code);
    };
    return std::vector{code(engine.images().decode(png)),
                       code(engine.fonts().layout("a", {})),
                       code(tree.paint(engine)),
                       code(document.apply(Transaction().set_display_list({}))),
                       code(screen.renderer.render(document)),
                       code(engine.images().encode(screen.image, "png"))};
  };
  {
    const Cancellation cancellation;
    const Deadline outer({}, cancellation);
    cancellation.cancel();
    const Deadline inner({.time_ms = 1'000'000});
    CHECK(codes() == std::vector(6, std::optional(ErrorCode::cancelled)));
  }
  CHECK(document.epoch() == 1);
  CHECK(codes() == std::vector(6, std::optional<ErrorCode>()));
}

TEST_CASE("calls in one scope share its time") {
  const Deadline deadline({.time_ms = 1});
  std::this_thread::sleep_for(2ms);
  const Error error = refusal(shared_engine().render({}, {{9, 9}}));
  CHECK(error.code == ErrorCode::limit_exceeded);
  CHECK_THAT(error.message, contains("time-ms limit of 1"));
}

TEST_CASE("the engine's time limit ends a frame that would take minutes") {
  const Engine engine = must(Engine::create({.threads = GENERATE(1U, 2U), .limits = {.time_ms = 150}}));
  for (const DisplayList& list : slow_lists())
    CHECK_THAT(refusal(engine.render(list, {{1000, 1000}})).message, contains("time-ms"));
}

TEST_CASE("another thread cancels a frame that would take minutes, and the renderer goes on") {
  const DisplayList triangle = DisplayList().fill(path_of("M0 0L900 9L9 900Z"), red);
  Screen screen;
  for (const DisplayList& list : slow_lists()) {
    Document document = document_with(list, {1000, 1000});
    CHECK(refusal(cancelled_after(150ms, [&] { return screen.renderer.render(document); })).code ==
          ErrorCode::cancelled);
    must(document.apply(Transaction().set_display_list(triangle)));
    screen.show(document);
    CHECK(screen.image == fresh_picture(document));
  }
}

TEST_CASE("wherever a frame is interrupted, the next one is right") {
  RandomWidgets random(GENERATE(1U, 2U));
  Screen screen;
  for (int step = 0; step < 80; ++step) {
    screen.show(random.document());
    REQUIRE(screen.image == fresh_picture(random.document()));
    random.change();
    if (screen.image.size() != random.document().frame_size()) continue;
    if (step % 2 == 0) screen.renderer.forget_frames();
    const auto report = cancelled_after(
        step * 20us, [&] { return screen.renderer.render(random.document(), Target::of(screen.image, 1)); });
    REQUIRE((report || report.error().code == ErrorCode::cancelled));
  }
}

TEST_CASE("a tree whose paint was interrupted is painted whole the next time") {
  BoxTree tree;
  for (int i = 0; i < 3000; ++i)
    tree.add(BoxTree::root(), {{0, 20.0 * i, 90, 20}, red, Text{{{std::to_string(i)}}}});
  Result<DisplayList> list = failure({});
  for (auto delay = 100us; !list; delay *= 2)
    list = cancelled_after(delay, [&] { return tree.paint(shared_engine()); });
  CHECK(list->items().size() == 6000);
}

}  // namespace smalti::test
