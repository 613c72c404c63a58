#pragma once

#include <smalti/deadline.hpp>

#include <new>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

namespace smalti::formats {

/// An error in an input file. The readers throw it internally, and their public functions convert it to a
/// Result.
class ReadError : public std::runtime_error {
 public:
  ReadError(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  explicit ReadError(const Error& error) : ReadError(error.code, error.message) {}

  Error error() const { return {code_, what()}; }

 private:
  ErrorCode code_;
};

/// Throws if the time is up, or the work has been cancelled.
inline void poll_deadline() {
  if (const Result<> in_time = Deadline::check(); !in_time) throw ReadError(in_time.error());
}

/// Runs `read`, and converts an exception to an Error about the file `name`.
template <class Read>
auto catch_read_errors(const std::string& name, Read read) -> Result<decltype(read())> {
  try {
    return read();
  } catch (const ReadError& read_error) {
    if (const Result<> in_time = Deadline::check(); !in_time)
      return failure(in_time.error().code, name + ": " + in_time.error().message);
    return failure(read_error.error());
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory, name + ": there is not enough memory to read it");
  }
}

constexpr char to_lower(char c) {
  return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

/// Ignores the case of ASCII letters.
constexpr bool equals_ignore_case(std::string_view a, std::string_view b) {
  if (a.size() != b.size()) return false;
  for (std::size_t i = 0; i < a.size(); ++i) {
    if (to_lower(a[i]) != to_lower(b[i])) return false;
  }
  return true;
}

std::string_view trimmed(std::string_view text);

/// Quoted, and truncated if it is long. It is an object, so that argument-dependent lookup cannot pick
/// std::quoted for a std::string.
inline constexpr struct Quoted {
  std::string operator()(std::string_view text) const;
} quoted;

/// Every data: URL in the message cut down to its start.
std::string with_data_urls_shortened(std::string message);

/// A hint to append to an error, if the text holds a space that is not ASCII's and so separates nothing.
std::string odd_space_hint(std::string_view text, const std::string& place = "that line");

/// Empty if none is near.
std::string_view nearest_word(std::string_view wrong, std::span<const std::string_view> words);

/// "; did you mean 'x'?" for the nearest of the words, or nothing if none is near.
std::string suggestion(std::string_view wrong, std::span<const std::string_view> words);

}  // namespace smalti::formats
