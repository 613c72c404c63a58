#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "base/logger.hpp"

namespace smalti::detail {

/// Finds hyphenation points with Liang's patterns. libhyphen and each language's patterns are loaded on first
/// use. [thread-safe]
class Hyphenator {
 public:
  explicit Hyphenator(Logger& log) : log_(log) {}

  /// The offsets before which the word may be broken. Empty, with one warning, if the language has no
  /// patterns.
  std::vector<std::size_t> breaks_in(std::u16string_view lower_case_word, const std::string& language);

 private:
  class Dictionary;

  Logger& log_;
  std::mutex mutex_;
  /// Null for a language that has none.
  std::map<std::string, std::shared_ptr<Dictionary>> dictionaries_;
};

}  // namespace smalti::detail
