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
/// Takes the first character off UTF-8 text, which is not empty.
char32_t take_character(std::string_view& text);

/// The file as valid UTF-8 with no byte-order mark: a part of `bytes`, or else `converted`. Mistakes are
/// reported through `file`.
std::string_view as_utf8(std::string_view bytes, std::string& converted, const DataTree& file);

/// Finds the places of offsets that never decrease, in one pass over the text.
class PlaceCounter {
 public:
  explicit PlaceCounter(std::string_view text) : text_(text) {}

  Place at(std::size_t offset) {
    for (; counted_ < std::min(offset, text_.size()); ++counted_) {
      if (text_[counted_] == '\n') {
        place_ = {place_.line + 1, 1};
      } else if ((text_[counted_] & 0xc0) != 0x80) {
        ++place_.column;
      }
    }
    return place_;
  }

 private:
  std::string_view text_;
  std::size_t counted_ = 0;
  Place place_;
};

}  // namespace smalti::formats
