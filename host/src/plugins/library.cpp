#include "plugins/library.hpp"

#define BOOST_DLL_USE_STD_FS
#include <boost/dll/shared_library.hpp>

#include <dlfcn.h>

namespace smalti::detail {

Result<PluginEntry> load_plugin_library(const std::filesystem::path& file) {
  namespace mode = boost::dll::load_mode;
  // Unmapping is never safe: the plugin's libraries may have left threads or thread-local destructors.
  // NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange)
  const auto keep_mapped = static_cast<mode::type>(RTLD_NODELETE);
  try {
    // Only the throwing overloads carry the loader's own message.
    const boost::dll::shared_library library(file, mode::rtld_now | mode::rtld_local | keep_mapped);
    if (!library.has(SMALTI_PLUGIN_ENTRY_NAME))
      return failure(ErrorCode::plugin_failure, "it does not export " SMALTI_PLUGIN_ENTRY_NAME);
    return &library.get<std::remove_pointer_t<PluginEntry>>(SMALTI_PLUGIN_ENTRY_NAME);
  } catch (const std::exception& exception) {
    std::string_view cause = exception.what();
    constexpr std::string_view before = "(dlerror: ";
    if (const std::size_t start = cause.find(before); start != std::string_view::npos) {
      cause.remove_prefix(start + before.size());
      cause = cause.substr(0, cause.rfind(')'));
    }
    return failure(ErrorCode::plugin_failure, "it could not be loaded: " + std::string(cause));
  }
}

std::filesystem::path host_library_file() {
  Dl_info found{};
  if (dladdr(reinterpret_cast<void*>(&host_library_file), &found) == 0 || !found.dli_fname) return {};
  // A program that holds the host is known by the bare name that started it, which says nothing of its
  // folder.
  const std::filesystem::path name = found.dli_fname;
  std::error_code ignored;
  return std::filesystem::canonical(name.has_parent_path() ? name : "/proc/self/exe", ignored);
}

}  // namespace smalti::detail
