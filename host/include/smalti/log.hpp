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
  /// The minimum level that is logged.
  LogLevel level = LogLevel::warning;
  /// Replaces the engine's own logger, which writes to standard error.
  std::shared_ptr<spdlog::logger> logger;
  /// If set, receives the messages instead of any logger. Calls are serialised, but may come from any thread.
  /// It must not throw or log.
  std::function<void(LogLevel, std::string_view category, std::string_view message)> receiver;
};

}  // namespace smalti
