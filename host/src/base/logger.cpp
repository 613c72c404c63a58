#include "base/logger.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace smalti::detail {
namespace {

/// It stays out of spdlog's registry, which is global and belongs to the app.
std::shared_ptr<spdlog::logger> make_stderr_logger() {
  auto logger = std::make_shared<spdlog::logger>("smalti", std::make_shared<spdlog::sinks::stderr_sink_mt>());
  logger->set_pattern("%n: %l: %v");
  logger->set_level(spdlog::level::debug);
  return logger;
}

}  // namespace

void Logger::write(LogLevel level, std::string_view category, std::string_view message) noexcept {
  if (!wants(level)) return;
  constexpr spdlog::level::level_enum levels[] = {spdlog::level::debug, spdlog::level::info,
                                                  spdlog::level::warn, spdlog::level::err};
  try {
    const std::lock_guard lock(mutex_);
    if (options_.receiver) return options_.receiver(level, category, message);
    if (!options_.logger) options_.logger = make_stderr_logger();
    const std::string line = "[" + std::string(category) + "] " + std::string(message);
    options_.logger->log(levels[static_cast<int>(level)], spdlog::string_view_t(line));
  } catch (...) {  // NOLINT(bugprone-empty-catch): a log that fails has nowhere to say so.
  }
}

}  // namespace smalti::detail
