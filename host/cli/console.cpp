#include "console.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>
#include <smalti/deadline.hpp>

#include <cstdio>

namespace smalti::cli {
namespace {

/// The length of the UTF-8 sequence that starts the text, or 0 if it is not a valid one.
std::size_t utf8_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
  if (lead < 0xc2 || lead > 0xf4 || text.size() < length) return 0;
  char32_t code = lead & (0x7f >> length);
  for (const char next : text.substr(1, length - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6 | (next & 0x3f);
  }
  constexpr char32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
  return code < least[length] || code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? 0 : length;
}

}  // namespace

Result<Bytes> read_input(const std::string& name, const Limits& limits, Limits::Member limit) {
  if (name != "-") return read_file(name, limits, limit);
  Bytes bytes;
  std::uint8_t block[65536];
  const Deadline deadline(limits);
  for (pollfd input{.fd = STDIN_FILENO, .events = POLLIN};;) {
    if (const Result<> in_time = Deadline::check(); !in_time)
      return failure(in_time.error().code, "standard input: " + in_time.error().message);
    constexpr int poll_interval_ms = 20;
    if (::poll(&input, 1, Deadline::is_active() ? poll_interval_ms : -1) == 0) continue;
    const ssize_t count = ::read(STDIN_FILENO, block, sizeof block);
    if (count == 0) break;
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) continue;
    if (count < 0)
      return failure(ErrorCode::io, "cannot read standard input: " + std::generic_category().message(errno));
    SMALTI_TRY(limits.check(limit, bytes.size() + count, "standard input: the number of bytes read so far"));
    bytes.insert(bytes.end(), block, block + count);
  }
  return bytes;
}

std::string input_display_name(const std::string& name) {
  return name == "-" ? "standard input" : name;
}

Result<> write_output(const std::string& name, ByteView bytes) {
  if (name != "-") return write_file(name, bytes);
  std::fwrite(bytes.data(), 1, bytes.size(), stdout);
  return flush_output();
}

Result<> write_image(const Engine& engine, const RawImage& image, const std::string& name,
                     const EncodeOptions& options, const std::string& format) {
  if (name != "-" && format.empty()) return engine.images().save(image, name, options);
  const auto file = engine.images().encode(image, format.empty() ? "png" : format, options);
  SMALTI_TRY(file);
  return write_output(name, *file);
}

Result<> flush_output() {
  if (std::fflush(stdout) == 0 && !std::ferror(stdout)) return {};
  return failure(ErrorCode::io, "cannot write to standard output: " + std::generic_category().message(errno));
}

void print_error(std::string_view message) {
  std::fputs(fmt::format("smalti: error: {}\n", message).c_str(), stderr);
}

Exit usage_error(std::string_view message) {
  print_error(fmt::format("{}\nRun with --help to see the usage.", message));
  return Exit::usage;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::string text;
  for (const std::string& part : parts) text.append(&part == parts.data() ? "" : separator).append(part);
  return text;
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    if (length == 0)
      json += "\\ufffd";
    else if (text[0] == '"' || text[0] == '\\')
      json += {'\\', text[0]};
    else if (length == 1 && text[0] < ' ')
      json += fmt::format("\\u{:04x}", int{text[0]});
    else
      json += text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return json + '"';
}

}  // namespace smalti::cli
