#pragma once

#include <functional>
#include <memory>
#include <string_view>

namespace spdlog {
class logger;
}

namespace smalti {

enum class LogLevel { debug, info, warning, error, off };

struct LogOptions {
  /// Anything below it is dropped.
  LogLevel level = LogLevel::warning;
  /// Replaces the engine's own logger, which writes to standard error.
  std::shared_ptr<spdlog::logger> logger;
  /// Takes the messages instead of any logger, one at a time, on any thread. It must not throw or log.
  std::function<void(LogLevel, std::string_view category, std::string_view message)> receiver;
};

}  // namespace smalti
