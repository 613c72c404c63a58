#include "engine_flags.hpp"

#include <fmt/format.h>

#include <charconv>

namespace smalti::cli {
namespace {

template <class Number>
Result<> parse_count(std::string_view text, Number& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc() && end == text.data() + text.size()) return {};
  return failure(ErrorCode::invalid_argument, fmt::format("'{}' is not a whole number of 0 or more", text));
}

Result<> parse_limit(std::string_view text, Limits& limits) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos)
    return failure(ErrorCode::invalid_argument, fmt::format("'{}' is not NAME=N", text));
  std::uint64_t value = 0;
  SMALTI_TRY(parse_count(text.substr(equals + 1), value));
  return limits.set(text.substr(0, equals), value);
}

}  // namespace

void add_engine_flags(Arguments& arguments) {
  EngineOptions& options = arguments.engine_options();
  const std::vector<std::string> levels = {"debug", "info", "warning", "error", "off"};

  const auto threads = [&options](const std::string& text) { return parse_count(text, options.threads); };
  const auto limit = [&options](const std::string& text) { return parse_limit(text, options.limits); };
  const auto root = [&options](const std::string& folder) -> Result<> {
    // An unset shell variable must not switch confinement off.
    if (folder.empty()) return failure(ErrorCode::invalid_argument, "the folder's name is empty");
    options.root = folder;
    return {};
  };
  const auto plugin_folder = [&options](const std::string& folder) -> Result<> {
    options.plugin_folders.emplace_back(folder);
    return {};
  };
  const auto log_level = [&options, levels](const std::string& name) -> Result<> {
    options.log.level = static_cast<LogLevel>(std::ranges::find(levels, name) - levels.begin());
    return {};
  };

  const auto font_loaders = [&options](const std::string& ids) -> Result<> {
    options.fonts.loaders = {""};
    for (const char c : ids) {
      if (c == ',') {
        options.fonts.loaders.emplace_back();
      } else {
        options.fonts.loaders.back() += c;
      }
    }
    if (std::ranges::count(options.fonts.loaders, "") == 0) return {};
    return failure(ErrorCode::invalid_argument, "a font loader's name is empty");
  };
  const auto font_folder = [&options](const std::string& folder) -> Result<> {
    options.fonts.folders.emplace_back(folder);
    return {};
  };

  arguments.add("--threads", threads, "Threads to use; 0, the default, is one for each processor")
      .within(0, 1024)
      .shown_as("N");
  arguments.add("--limit", limit, "Set a limit or a cache's budget").shown_as("NAME=N");
  arguments.add("--root", root, "Let scenes read nothing outside this folder").shown_as("DIR");
  arguments.add("--plugin-dir", plugin_folder, "Look for plugins here first").shown_as("DIR");
  arguments.flag(
      "--isolate", [&options] { options.isolation = Isolation::all; },
      "Run every decoder in a sandboxed process, not only those that ask for it");
  arguments.flag(
      "--no-isolate", [&options] { options.isolation = Isolation::off; },
      "Run every decoder in this process, even svg");
  arguments.add("--fonts", font_loaders, "The font loaders to ask, with commas between; path by default")
      .shown_as("LOADER");
  arguments.add("--font-dir", font_folder, "Look for fonts here first").shown_as("DIR");
  arguments.add("--log-level", log_level, "The least that is logged; warning by default").one_of(levels);
}

}  // namespace smalti::cli
