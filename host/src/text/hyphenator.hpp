#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "base/logger.hpp"

namespace smalti::detail {

/// Finds where words may be hyphenated. libhyphen, and each language's patterns, are loaded when they are
/// first needed. Any thread may use it.
class Hyphenator {
 public:
  explicit Hyphenator(Logger& log) : log_(log) {}

  /// The offsets at which a line may start. None, after one warning, for a language that has no patterns.
  std::vector<std::size_t> breaks_in(std::u16string_view lower_case_word, const std::string& language);

 private:
  class Dictionary;

  Logger& log_;
  std::mutex mutex_;
  /// Null for a language that has none.
  std::map<std::string, std::shared_ptr<Dictionary>> dictionaries_;
};

}  // namespace smalti::detail
