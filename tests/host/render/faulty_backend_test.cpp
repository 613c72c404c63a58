#include <smalti/sdk/backend.hpp>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

void misbehave(char fault) {
  if (fault == 'm') throw std::bad_alloc();
  if (fault == 'x') throw std::logic_error("a bug");
  if (fault == 'i') throw 42;
  if (fault == 's') throw sdk::Failure(99, "");
}

struct FaultyBackend {
  static inline char at_start = 0, in_frame = 0;

  FaultyBackend(const smalti_host&, const smalti_backend_options&) { misbehave(at_start); }
  /// It fails with the target half written.
  void draw(const smalti_frame&, const smalti_target& target) const {
    target.pixels[0] = 7;
    misbehave(in_frame);
  }
  template <class Report>
  void counters(Report report) const {
    report("sound", 1);
    report(nullptr, 2);
    misbehave('x');
  }
};

Engine engine_with(sdk::Interface backend) {
  return must(Engine::create({.app_plugins = {{{.id = "faulty"}, {backend}}}}));
}

ErrorCode code_of_fault(char fault) {
  return fault == 'm' ? ErrorCode::insufficient_memory : ErrorCode::plugin_failure;
}

}  // namespace

TEST_CASE("A backend that cannot start gives an error, and the old one stays") {
  Renderer renderer = must(Renderer::create(engine_with(sdk::backend<FaultyBackend>())));
  FaultyBackend::at_start = GENERATE('m', 'x', 'i', 's');
  const Error error = refusal(renderer.set_backend("faulty"));
  CHECK(error.code == code_of_fault(std::exchange(FaultyBackend::at_start, 0)));
  CHECK_THAT(error.message, contains("the faulty backend: "));
  CHECK(pixel_at(must(renderer.render(document_with(DisplayList().rect({0, 0, 9, 9}, red)))), 0, 0) ==
        red_pixel);
}

TEST_CASE("A backend that fails in a frame gives an error, and the next frame is painted whole") {
  Screen screen{must(Renderer::create(engine_with(sdk::backend<FaultyBackend>()), {.backend = "faulty"}))};
  Document document = document_with({});
  screen.show(document);
  must(document.apply(Transaction().set_display_list(DisplayList().rect({50, 50, 9, 9}, red))));
  FaultyBackend::in_frame = GENERATE('m', 'x', 'i', 's');
  const Error error = refusal(screen.renderer.render(document, Target::of(screen.image, 1)));
  CHECK(error.code == code_of_fault(std::exchange(FaultyBackend::in_frame, 0)));
  CHECK(screen.show(document).painted_pixels == 100 * 100);
  CHECK(screen.renderer.counters() == decltype(screen.renderer.counters()){{"sound", 1}});
}

TEST_CASE("A backend's table that is null, short or empty gives an error") {
  static constexpr smalti_backend short_table{8}, empty_table{sizeof(smalti_backend)};
  const auto* table = GENERATE(as<const smalti_backend*>(), nullptr, &short_table, &empty_table);
  CHECK(
      refusal(Renderer::create(engine_with({SMALTI_INTERFACE_BACKEND, table}), {.backend = "faulty"})).code ==
      ErrorCode::plugin_failure);
}

}  // namespace smalti::test
