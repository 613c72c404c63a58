// The program's input and output, where the name "-" means standard input or standard output.
#pragma once

#include "command.hpp"

namespace smalti::cli {

Result<Bytes> read_input(const std::string& name, const Limits& limits,
                         Limits::Member limit = &Limits::file_bytes);
/// An input's name in messages.
std::string input_display_name(const std::string& name);

Result<> write_output(const std::string& name, ByteView bytes);
/// In `format` if that is given, or else as the name's extension says. Standard output gets PNG.
Result<> write_image(const Engine& engine, const RawImage& image, const std::string& name,
                     const EncodeOptions& options = {}, const std::string& format = "");
/// Fails if anything that was printed to standard output was lost.
Result<> flush_output();

void print_error(std::string_view message);
/// Prints the message, and where to find help.
Exit usage_error(std::string_view message);

inline std::string_view as_text(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// With its quotes. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

}  // namespace smalti::cli
