#pragma once

#include <smalti/log.hpp>

#include <mutex>

namespace smalti::detail {

/// An engine's log. This wrapper keeps spdlog's headers out of every other file. [thread-safe]
class Logger {
 public:
  explicit Logger(LogOptions options) : options_(std::move(options)) {}

  /// Lets a caller skip formatting a message that would be dropped.
  bool wants(LogLevel level) const { return level >= options_.level && level != LogLevel::off; }
  void write(LogLevel level, std::string_view category, std::string_view message) noexcept;

  void debug(std::string_view category, std::string_view message) {
    write(LogLevel::debug, category, message);
  }
  void warn(std::string_view category, std::string_view message) {
    write(LogLevel::warning, category, message);
  }

 private:
  std::mutex mutex_;
  LogOptions options_;
};

}  // namespace smalti::detail
