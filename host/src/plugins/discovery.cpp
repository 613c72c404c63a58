#include "plugins/discovery.hpp"

#include "base/ascii.hpp"
#include "base/os/paths.hpp"
#include "base/os/process.hpp"
#include "base/os/shared_library.hpp"

#include <algorithm>

namespace smalti::detail {

namespace fs = std::filesystem;

fs::path stock_plugin_folder() {
  const fs::path& host = host_library_file();
  return host.empty() ? host : host.parent_path() / "smalti-plugins";
}

std::vector<fs::path> plugin_search_path(std::vector<fs::path> folders, bool defaults) {
  if (defaults) {
    const std::string variable = environment_variable("SMALTI_PLUGIN_PATH");
    for (std::string_view rest = variable; !rest.empty();) folders.emplace_back(take_until(rest, ':'));
    folders.push_back(stock_plugin_folder());
  }

  std::vector<fs::path> result;
  for (const fs::path& folder : folders) {
    // In other search paths an empty entry means the working directory. Here it means nothing.
    if (folder.empty()) continue;
    fs::path real = resolve_path(folder);
    if (!real.empty() && std::ranges::find(result, real) == result.end()) result.push_back(std::move(real));
  }
  return result;
}

}  // namespace smalti::detail
