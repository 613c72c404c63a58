#pragma once

#include "common/bytes.hpp"

#include <charconv>

namespace smalti::codecs {

/// A tokeniser for Netpbm files, which skips white space and comments.
class PnmScanner {
 public:
  explicit PnmScanner(Bytes file) : text_(as_text(file)) {}

  /// At most `longest` characters of the next word.
  std::string_view word(size_t longest = std::string_view::npos) {
    while (!text_.empty() && ends_word(text_[0])) text_[0] == '#' ? skip_line() : text_.remove_prefix(1);
    if (text_.empty()) sdk::throw_cut_short();
    size_t length = 0;
    while (length < std::min(longest, text_.size()) && !ends_word(text_[length])) ++length;
    const std::string_view found = text_.substr(0, length);
    text_.remove_prefix(length);
    return found;
  }

  template <class Number = uint32_t>
  Number number(const char* what, size_t longest = std::string_view::npos) {
    const std::string_view digits = word(longest);
    Number value{};
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size())
      sdk::throw_corrupt(std::string(what) + " is not a number in range");
    return value;
  }

  /// Stops before the line's end.
  void skip_line() { text_.remove_prefix(std::min(text_.find_first_of("\r\n"), text_.size())); }

  /// The `size` bytes after the one space that ends a header.
  Bytes raster(uint64_t size) {
    if (text_.starts_with('#')) skip_line();
    // A header written on Windows may end in CR LF, which the file's length reveals.
    const size_t gap = text_.starts_with("\r\n") && text_.size() == size + 2 ? 2 : 1;
    return Cursor({reinterpret_cast<const uint8_t*>(text_.data()), text_.size()}, gap).take(size);
  }

 private:
  static bool ends_word(char c) { return c == ' ' || (c >= '\t' && c <= '\r') || c == '#'; }

  std::string_view text_;
};

}  // namespace smalti::codecs
