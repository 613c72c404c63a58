#include "plugins/runtime.hpp"
#include "support/images.hpp"

namespace smalti::test {

TEST_CASE("Limits are set by name, and their errors name the setting") {
  Limits limits;
  must(limits.set("image-pixels", 12));
  CHECK(limits.check({3, 4}, "the canvas"));
  CHECK_THAT(refusal(limits.check({13, 1}, "the canvas")).message,
             contains("13x1") && contains("--limit image-pixels=N"));
  CHECK_THAT(refusal(limits.check({1, 32769}, "the canvas")).message, contains("image-side limit of 32768"));
  CHECK(refusal(limits.check({0, 4}, "the canvas")).code == ErrorCode::bad_dimensions);
  CHECK_THAT(refusal(limits.set("pixels", 1)).message, contains("image-pixels"));
}

TEST_CASE("Plugins see the engine's limits and write to its log") {
  std::vector<std::string> lines;
  const auto keep = [&](LogLevel, std::string_view category, std::string_view message) {
    lines.push_back(std::string(category) + ": " + std::string(message));
  };
  const Engine engine = must(Engine::create({.limits = {.glyph_cache = 5}, .log = {.receiver = keep}}));
  const smalti_host& host = engine.runtime().host;
  CHECK(host.limit(host.self, "glyph-cache", 9) == 5);
  CHECK(host.limit(host.self, "unknown", 9) == 9);
  sdk::log(host, SMALTI_LOG_INFO, "quiet");
  sdk::log(host, SMALTI_LOG_WARNING, "loud");
  CHECK(lines == std::vector<std::string>{"plugin: loud"});
}

}  // namespace smalti::test
