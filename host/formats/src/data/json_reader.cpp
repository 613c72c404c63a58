// RapidJSON 1.1 finds that its empty stack must grow by adding to a null pointer, which it then only
// compares.
#ifdef __clang__
#pragma clang attribute push(__attribute__((no_sanitize("pointer-overflow"))), apply_to = function)
#endif
#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>
#ifdef __clang__
#pragma clang attribute pop
#endif

#include "data/data_builder.hpp"
#include "data/encoding.hpp"

namespace smalti::formats {
namespace {

/// RapidJSON reports a token at its end, so its start is found by scanning on from the previous token.
class JsonHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonHandler> {
 public:
  JsonHandler(std::string_view text, const rapidjson::MemoryStream& stream, DataBuilder& builder)
      : text_(text), stream_(stream), builder_(builder), locations_(text) {}

  bool Null() { return scalar(DataKind::empty, {}); }
  bool Bool(bool value) { return scalar(DataKind::scalar, value ? "true" : "false"); }
  /// Keys and numbers come here too.
  bool String(const char* text, rapidjson::SizeType size, bool) {
    return scalar(DataKind::scalar, {text, size});
  }
  bool StartObject() { return begin(DataKind::mapping); }
  bool StartArray() { return begin(DataKind::list); }
  bool EndObject(rapidjson::SizeType) { return end(); }
  bool EndArray(rapidjson::SizeType) { return end(); }

 private:
  Location token_location() {
    std::size_t start = token_end_;
    while (start < text_.size() && (text_[start] <= ' ' || text_[start] == ',' || text_[start] == ':'))
      ++start;
    token_end_ = stream_.Tell();
    return locations_.at(start);
  }
  bool scalar(DataKind kind, std::string_view text) {
    builder_.scalar(token_location(), kind, text);
    return true;
  }
  bool begin(DataKind kind) {
    builder_.begin(token_location(), kind);
    return true;
  }
  bool end() {
    token_end_ = stream_.Tell();
    builder_.end();
    return true;
  }

  std::string_view text_;
  const rapidjson::MemoryStream& stream_;
  DataBuilder& builder_;
  LocationTracker locations_;
  std::size_t token_end_ = 0;
};

}  // namespace

std::optional<SyntaxError> read_json(std::string_view text, DataBuilder& builder) {
  rapidjson::MemoryStream stream(text.data(), text.size());
  JsonHandler handler(text, stream, builder);
  constexpr unsigned flags = rapidjson::kParseNumbersAsStringsFlag | rapidjson::kParseTrailingCommasFlag;
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, handler);
  if (!result.IsError()) return std::nullopt;
  std::string cause = rapidjson::GetParseError_En(result.Code());
  cause.front() = to_lower(cause.front());
  cause.pop_back();
  if (result.Offset() >= text.size()) cause = "the file ends too soon";
  const Location location = LocationTracker(text).at(result.Offset());
  return SyntaxError{location, "bad JSON: " + cause + syntax_hint(text, location.line)};
}

}  // namespace smalti::formats
