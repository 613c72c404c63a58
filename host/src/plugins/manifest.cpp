#include "plugins/manifest.hpp"

#include "core/ascii.hpp"
#include "engine/files.hpp"

#include <fmt/core.h>

#include <charconv>
#include <optional>

namespace smalti::detail {
namespace {

template <class Number>
std::optional<Number> whole_number(std::string_view text) {
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

struct Signature {
  std::uint32_t offset;
  std::string_view digits;
};

std::optional<Signature> parse_signature(std::string_view text) {
  const auto offset = whole_number<std::uint32_t>(take_until(text, ':'));
  const auto is_digit = [](char c) { return c == '?' || hex_digit_value(c) >= 0; };
  if (!offset || text.empty() || text.size() % 2 != 0 || !std::ranges::all_of(text, is_digit))
    return std::nullopt;
  return Signature{*offset, text};
}

bool matches(const Signature& signature, ByteView file) {
  if (file.size() < signature.offset + signature.digits.size() / 2) return false;
  for (std::size_t i = 0; i < signature.digits.size(); ++i) {
    const int digit = file[signature.offset + i / 2] >> (i % 2 == 0 ? 4 : 0) & 15;
    if (signature.digits[i] != '?' && hex_digit_value(signature.digits[i]) != digit) return false;
  }
  return true;
}

tl::unexpected<Error> bad_manifest(std::string_view cause) {
  return failure(ErrorCode::plugin_failure, fmt::format("its manifest {}", cause));
}

/// The ABI comes first, because nothing after it need mean the same in another version.
Result<> check_abi(std::string_view line) {
  const auto abi = take_until(line, '=') == "abi" ? whole_number<int>(line) : std::nullopt;
  if (!abi) return bad_manifest("does not start with an ABI version");
  if (*abi == SMALTI_ABI_VERSION) return {};
  return failure(
      ErrorCode::plugin_failure,
      fmt::format("it was built for ABI version {}, and this host has version {}", *abi, SMALTI_ABI_VERSION));
}

}  // namespace

Result<PluginManifest> parse_manifest(ByteView file) {
  constexpr std::string_view magic = SMALTI_MANIFEST_MAGIC;
  std::string_view text(reinterpret_cast<const char*>(file.data()), file.size());
  const std::size_t start = text.find(magic), end = text.find('\0', start);
  if (end == std::string_view::npos)
    return failure(ErrorCode::not_found, "it holds no manifest, so it is not a Smalti plugin");
  text = text.substr(start + magic.size(), end - start - magic.size());
  SMALTI_TRY(check_abi(take_until(text, '\n')));

  PluginManifest manifest;
  while (!text.empty()) {
    std::string_view value = take_until(text, '\n');
    const std::string_view key = take_until(value, '=');
    if (key == "id") manifest.id = value;
    if (key == "version") manifest.version = value;
    if (key == "interface") manifest.interfaces.emplace_back(value);
    if (key == "extension") manifest.extensions.push_back(ascii_lower(value));
    if (key == "signature") manifest.signatures.emplace_back(value);
    if (key == "priority") {
      const auto priority = whole_number<int>(value);
      if (!priority) return bad_manifest("has a priority that is not a whole number");
      manifest.priority = *priority;
    }
  }
  SMALTI_TRY(validate(manifest));
  return manifest;
}

Result<PluginManifest> read_manifest(const std::filesystem::path& file) {
  // Linkers put notes at the start, so the first page nearly always does.
  auto manifest = read_start(file, 4096).and_then(parse_manifest);
  if (manifest || manifest.error().code != ErrorCode::not_found) return manifest;
  return read_file(file).and_then(parse_manifest);
}

Result<> validate(const PluginManifest& manifest) {
  if (manifest.id.empty() ||
      manifest.id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos)
    return bad_manifest("needs an id of lower-case letters, digits, '-' and '_'");
  if (manifest.interfaces.empty()) return bad_manifest("names no interface");
  for (const std::string& signature : manifest.signatures)
    if (!parse_signature(signature))
      return bad_manifest(fmt::format("has the signature '{}', which is not OFFSET:HEX", signature));
  return {};
}

bool matches_signature(const PluginManifest& manifest, ByteView file) {
  return std::ranges::any_of(
      manifest.signatures, [file](const std::string& text) { return matches(*parse_signature(text), file); });
}

}  // namespace smalti::detail
