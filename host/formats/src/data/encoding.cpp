#include "data/encoding.hpp"

#include <fmt/format.h>
#include <rapidjson/encodings.h>
#include <rapidjson/memorystream.h>

namespace smalti::formats {
namespace {

struct WideEncoding {
  std::size_t unit_size;
  bool big_endian;

  char32_t unit(std::string_view bytes, std::size_t at) const {
    char32_t value = 0;
    for (std::size_t i = 0; i < unit_size; ++i) {
      value = value << 8 | static_cast<unsigned char>(bytes[at + (big_endian ? i : unit_size - 1 - i)]);
    }
    return value;
  }
};

constexpr char32_t byte_order_mark = 0xfeff;

/// Without a byte-order mark, the first character reveals the encoding, because it is always ASCII.
std::optional<WideEncoding> wide_encoding(std::string_view bytes) {
  for (const WideEncoding encoding : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (bytes.size() < encoding.unit_size) continue;
    const char32_t first = encoding.unit(bytes, 0);
    if (first == byte_order_mark || (first > 0 && first < 0x80)) return encoding;
  }
  return std::nullopt;
}

void convert(std::string_view bytes, WideEncoding encoding, std::string& text, const DataTree& file) {
  const std::size_t step = encoding.unit_size;
  std::size_t at = 0;
  for (; at + step <= bytes.size(); at += step) {
    char32_t character = encoding.unit(bytes, at);
    if (character >> 10 == 0x36 && at + 2 * step <= bytes.size() &&
        encoding.unit(bytes, at + step) >> 10 == 0x37) {
      at += step;
      character = 0x10000 + ((character & 0x3ff) << 10 | (encoding.unit(bytes, at) & 0x3ff));
    }
    if (character >> 11 == 0x1b || character > 0x10ffff) break;
    append_utf8(text, character);
  }
  if (at != bytes.size()) {
    file.fail(LocationTracker(text).at(text.size()), fmt::format("the file is not valid UTF-{}", step * 8));
  }
}

void check_utf8(std::string_view text, const DataTree& file) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (byte == 0) file.fail(LocationTracker(text).at(at), "this is not a text file: it holds a zero byte");
    if (byte < 0x80) continue;
    rapidjson::MemoryStream rest(text.data() + at, text.size() - at);
    if (unsigned character = 0; !rapidjson::UTF8<>::Decode(rest, &character)) {
      file.fail(
          LocationTracker(text).at(at),
          fmt::format("the byte 0x{:02X} is not UTF-8: the file's encoding may be a legacy code page such "
                      "as Windows-1252; save it as UTF-8",
                      byte));
    }
    at += rest.Tell() - 1;
  }
}

}  // namespace

void append_utf8(std::string& text, char32_t character) {
  struct Appender {
    using Ch [[maybe_unused]] = char;
    std::string& text;
    void Put(char c) { text += c; }
  } appender{text};
  rapidjson::UTF8<>::Encode(appender, character);
}

char32_t take_character(std::string_view& text) {
  rapidjson::MemoryStream stream(text.data(), text.size());
  unsigned character = 0;
  if (!rapidjson::UTF8<>::Decode(stream, &character)) character = 0xfffd;
  text.remove_prefix(stream.Tell());
  return character;
}

std::string_view as_utf8(std::string_view bytes, std::string& converted, const DataTree& file) {
  if (const std::optional<WideEncoding> encoding = wide_encoding(bytes)) {
    convert(bytes, *encoding, converted, file);
    bytes = converted;
  }
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.remove_prefix(3);
  check_utf8(bytes, file);
  return bytes;
}

}  // namespace smalti::formats
