#pragma once

#include <smalti/files.hpp>

#include <string>
#include <string_view>

#include "data/data_tree.hpp"

namespace smalti::formats {

inline std::string_view as_text(const Bytes& bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

void append_utf8(std::string& text, char32_t character);
/// Removes and returns the first code point of non-empty UTF-8 text.
char32_t take_character(std::string_view& text);

/// The file as valid UTF-8 without a byte-order mark: a view of `bytes` or of `converted`. Errors are
/// reported through `file`.
std::string_view as_utf8(std::string_view bytes, std::string& converted, const DataTree& file);

/// Converts non-decreasing byte offsets to lines and columns, in one pass over the text.
class LocationTracker {
 public:
  explicit LocationTracker(std::string_view text) : text_(text) {}

  Location at(std::size_t offset) {
    for (; counted_ < std::min(offset, text_.size()); ++counted_) {
      if (text_[counted_] == '\n') {
        location_ = {location_.line + 1, 1};
      } else if ((text_[counted_] & 0xc0) != 0x80) {
        ++location_.column;
      }
    }
    return location_;
  }

 private:
  std::string_view text_;
  std::size_t counted_ = 0;
  Location location_;
};

}  // namespace smalti::formats
