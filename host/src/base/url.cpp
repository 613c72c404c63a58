#include <smalti/url.hpp>

#include "base/ascii.hpp"
#include "base/out_of_memory.hpp"

#include <fmt/format.h>

namespace smalti {
namespace detail {
namespace {

constexpr bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

/// Accepts the standard and the URL-safe alphabet. -1 for any other character.
constexpr int base64_value(char c) {
  if (c >= 'A' && c <= 'Z') return c - 'A';
  if (c >= 'a' && c <= 'z') return c - 'a' + 26;
  if (c >= '0' && c <= '9') return c - '0' + 52;
  if (c == '+' || c == '-') return 62;
  return c == '/' || c == '_' ? 63 : -1;
}

Result<Bytes> base64_decoded(std::string_view text) {
  Bytes bytes;
  bytes.reserve(text.size() / 4 * 3 + 2);
  std::uint32_t bits = 0, bit_count = 0;
  for (const char& c : text.substr(0, text.find_last_not_of("= \t\r\n\f") + 1)) {
    const int value = base64_value(c);
    if (value < 0 && std::string_view(" \t\r\n\f").find(c) != std::string_view::npos) continue;
    if (value < 0)
      return failure(
          ErrorCode::corrupt_data,
          fmt::format("character {} of a data: URL's content is not base64", &c - text.data() + 1));
    bits = bits << 6 | value;
    bit_count += 6;
    if (bit_count >= 8) bytes.push_back(static_cast<std::uint8_t>(bits >> (bit_count -= 8)));
  }
  return bytes;
}

/// In lower case; empty for a plain path.
std::string url_scheme(std::string_view url) {
  const auto end = std::ranges::find_if_not(
      url, [](char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.'; });
  if (end == url.end() || *end != ':' || !is_letter(url[0])) return "";
  return ascii_lower({url.begin(), end});
}

/// A % that starts no escape stays as it is.
std::string percent_decoded(std::string_view text) {
  std::string result;
  result.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool escape = text[i] == '%' && i + 2 < text.size() && hex_digit_value(text[i + 1]) >= 0 &&
                        hex_digit_value(text[i + 2]) >= 0;
    result += escape ? static_cast<char>(hex_digit_value(text[i + 1]) * 16 + hex_digit_value(text[i + 2]))
                     : text[i];
    if (escape) i += 2;
  }
  return result;
}

/// The media type is ignored, because formats are detected from content.
Result<Bytes> data_url_bytes(std::string_view url) {
  if (url.find(',') == std::string_view::npos)
    return failure(ErrorCode::corrupt_data, "a data: URL needs a comma before its content");
  std::string header = ascii_lower(take_until(url, ','));
  std::erase(header, ' ');
  const std::string content = percent_decoded(url);
  if (header.ends_with(";base64")) return base64_decoded(content);
  return Bytes(content.begin(), content.end());
}

Result<std::filesystem::path> file_url_path(std::string_view url) {
  std::string_view rest = url.substr(url.find(':') + 1);
  if (rest.starts_with("//")) {
    const std::string_view authority = rest.substr(2, rest.find('/', 2) - 2);
    if (!authority.empty() && ascii_lower(authority) != "localhost")
      return failure(ErrorCode::access_denied, fmt::format("{} names a file on another machine", url));
    rest.remove_prefix(2 + authority.size());
  }
  return percent_decoded(rest.substr(0, rest.find_first_of("?#")));
}

Result<UrlContent> read_file(const Engine& engine, const std::filesystem::path& path) {
  return engine.read_resource(path).map(
      [&path](Bytes bytes) { return UrlContent{path.string(), std::move(bytes)}; });
}

/// Tries the text as a literal path, and then as a relative URL, which may have escapes and a query.
Result<UrlContent> read_path(const Engine& engine, const std::filesystem::path& base, std::string_view text) {
  auto literal = read_file(engine, base / text);
  const std::string decoded = percent_decoded(text.substr(0, text.find_first_of("?#")));
  if (literal || literal.error().code != ErrorCode::not_found || decoded == text || decoded.empty())
    return literal;
  auto as_url = read_file(engine, base / decoded);
  if (as_url || as_url.error().code != ErrorCode::not_found) return as_url;
  return literal;
}

Result<UrlContent> read_any(const Engine& engine, const std::filesystem::path& base, std::string_view url) {
  if (url.empty()) return failure(ErrorCode::invalid_argument, "the URL is empty");
  const std::string scheme = url_scheme(url);
  if (scheme == "data")
    return data_url_bytes(url).map([](Bytes bytes) { return UrlContent{"a data: URL", std::move(bytes)}; });
  if (scheme == "file")
    return file_url_path(url).and_then([&](const auto& path) { return read_file(engine, base / path); });
  // Without the slashes, "a:b.png" is more likely a file's name.
  if (url.substr(scheme.empty() ? 0 : scheme.size() + 1).starts_with("//"))
    return failure(
        ErrorCode::access_denied,
        fmt::format("cannot load {}: Smalti never opens a network connection; download the file and "
                    "name it by its path, or use a data: URL",
                    url));
  return read_path(engine, base, url);
}

}  // namespace
}  // namespace detail

Result<UrlContent> read_url(const Engine& engine, std::string_view url, const std::filesystem::path& base) {
  return detail::catch_out_of_memory([&] { return detail::read_any(engine, base, url); });
}

}  // namespace smalti
