#pragma once

#include "support/images.hpp"

#include <fstream>
#include <thread>

namespace smalti::test {

/// An engine with the unruly plugin beside the stock ones.
struct Unruly {
  explicit Unruly(EngineOptions options = {}) : engine(must(Engine::create(completed(std::move(options))))) {}

  /// The plugin's result. For a deed that it does not know, that is its process's id.
  Result<int> ask(const std::string& deed) const {
    return engine.images()
        .decode_pixels(bytes_of("BAD " + deed), {.name = "gift.bad"})
        .map([](const RawImage& pixel) { return samples_of<int>(pixel)[0]; });
  }

  std::vector<std::string> warnings;
  Engine engine;

 private:
  EngineOptions completed(EngineOptions options) {
    options.plugin_folders = {UNRULY, PLUGINS};
    if (!options.log.receiver)
      options.log.receiver = [this](LogLevel, std::string_view, std::string_view text) {
        warnings.emplace_back(text);
      };
    return options;
  }
};

/// Waits until every thread of the process is gone, for up to a minute. It may stay as a zombie.
inline bool ends(int process) {
  const std::string folder = "/proc/" + std::to_string(process);
  for (int tries = 0; tries < 6000; ++tries) {
    std::string status;
    std::getline(std::ifstream(folder + "/status"), status, '\0');
    if (status.empty() ||
        (status.find("State:\tZ") != status.npos && status.find("Threads:\t1\n") != status.npos))
      return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

}  // namespace smalti::test
