#include "plugins/discovery.hpp"

#include "base/ascii.hpp"
#include "plugins/library.hpp"

#include <algorithm>
#include <cstdlib>

namespace smalti::detail {

namespace fs = std::filesystem;

std::vector<fs::path> plugin_search_path(std::vector<fs::path> folders, bool defaults) {
  if (defaults) {
    // A set-uid program does not take code from its caller's environment.
    const char* variable = secure_getenv("SMALTI_PLUGIN_PATH");
    for (std::string_view rest = variable ? variable : ""; !rest.empty();)
      folders.emplace_back(take_until(rest, ':'));
    if (const fs::path host = host_library_file(); !host.empty())
      folders.push_back(host.parent_path() / "smalti-plugins");
  }

  std::vector<fs::path> result;
  for (const fs::path& folder : folders) {
    // In other search paths an empty entry means the working directory. Here it means nothing.
    if (folder.empty()) continue;
    std::error_code error;
    const fs::path absolute = fs::absolute(folder, error);
    fs::path real = fs::weakly_canonical(absolute, error);
    if (error) real = absolute;
    if (!real.empty() && std::ranges::find(result, real) == result.end()) result.push_back(std::move(real));
  }
  return result;
}

std::vector<fs::path> plugin_files(const fs::path& folder, std::error_code& error) {
  std::vector<fs::path> files;
  for (fs::directory_iterator entry(folder, error), end; !error && entry != end; entry.increment(error))
    if (entry->path().extension() == ".so") files.push_back(entry->path());
  std::ranges::sort(files);
  return files;
}

}  // namespace smalti::detail
