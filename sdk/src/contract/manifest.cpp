#include "contract/manifest.hpp"

#include <smalti/sdk/plugin.h>
#include <smalti/sdk/guard.hpp>

#include <algorithm>
#include <charconv>

namespace smalti::sdk {
namespace {

using Halves = std::pair<std::string_view, std::string_view>;

/// What comes before and after the first separator.
Halves split(std::string_view text, char separator) {
  const std::size_t at = text.find(separator);
  return {text.substr(0, at), at == text.npos ? "" : text.substr(at + 1)};
}

template <class Number>
std::optional<Number> whole_number(std::string_view text, int base = 10) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, base);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

struct Signature {
  std::uint32_t offset;
  std::string_view digits;
};

std::optional<Signature> parse_signature(std::string_view text) {
  const auto [before, digits] = split(text, ':');
  const auto offset = whole_number<std::uint32_t>(before);
  if (!offset || digits.empty() || digits.size() % 2 != 0 ||
      digits.find_first_not_of("0123456789abcdefABCDEF?") != digits.npos)
    return std::nullopt;
  return Signature{*offset, digits};
}

bool matches(const Signature& signature, std::span<const std::uint8_t> file) {
  if (file.size() < std::uint64_t{signature.offset} + signature.digits.size() / 2) return false;
  for (std::size_t i = 0; i < signature.digits.size(); ++i) {
    const int digit = file[signature.offset + i / 2] >> (i % 2 == 0 ? 4 : 0) & 15;
    if (whole_number<int>(signature.digits.substr(i, 1), 16).value_or(digit) != digit) return false;
  }
  return true;
}

[[noreturn]] void bad_manifest(const std::string& cause) {
  throw Failure(SMALTI_ERROR_CORRUPT_DATA, "its manifest " + cause);
}

/// The ABI comes first, because nothing after it need mean the same in another version.
void check_abi(std::string_view line) {
  const auto [key, value] = split(line, '=');
  const auto abi = key == "abi" ? whole_number<int>(value) : std::nullopt;
  if (!abi) bad_manifest("does not start with an ABI version");
  if (*abi != SMALTI_ABI_VERSION)
    throw Failure(SMALTI_ERROR_UNSUPPORTED,
                  "it was built for ABI version " + std::to_string(*abi) +
                      ", and this host has version " SMALTI_QUOTE(SMALTI_ABI_VERSION));
}

void read_line(std::string_view line, Manifest& manifest) {
  const auto [key, value] = split(line, '=');
  if (key == "id") manifest.id = value;
  if (key == "version") manifest.version = value;
  if (key == "interface") manifest.interfaces.emplace_back(value);
  if (key == "extension") manifest.extensions.emplace_back(value);
  if (key == "signature") manifest.signatures.emplace_back(value);
  if (key == "isolate") {
    if (value != "0" && value != "1") bad_manifest("has an isolate that is neither 0 nor 1");
    manifest.isolate = value == "1";
  }
  if (key == "priority") {
    const auto priority = whole_number<int>(value);
    if (!priority) bad_manifest("has a priority that is not a whole number");
    manifest.priority = *priority;
  }
}

}  // namespace

std::optional<Manifest> find_manifest(std::span<const std::uint8_t> file) {
  constexpr std::string_view magic = SMALTI_MANIFEST_MAGIC;
  const std::string_view text(reinterpret_cast<const char*>(file.data()), file.size());
  const std::size_t start = text.find(magic), end = text.find('\0', start);
  if (end == text.npos) return std::nullopt;

  Halves lines = split(text.substr(start + magic.size(), end - start - magic.size()), '\n');
  check_abi(lines.first);
  Manifest manifest;
  while (!lines.second.empty()) {
    lines = split(lines.second, '\n');
    read_line(lines.first, manifest);
  }
  validate(manifest);
  return manifest;
}

void validate(const Manifest& manifest) {
  if (manifest.id.empty() ||
      manifest.id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos)
    bad_manifest("needs an id of lower-case letters, digits, '-' and '_'");
  if (manifest.interfaces.empty()) bad_manifest("names no interface");
  for (const std::string& signature : manifest.signatures)
    if (!parse_signature(signature))
      bad_manifest("has the signature '" + signature + "', which is not OFFSET:HEX");
}

bool matches_signature(const Manifest& manifest, std::span<const std::uint8_t> file) {
  return std::ranges::any_of(
      manifest.signatures, [file](const std::string& text) { return matches(*parse_signature(text), file); });
}

}  // namespace smalti::sdk
