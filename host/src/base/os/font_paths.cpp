#include "base/os/font_paths.hpp"

#include <dlfcn.h>

namespace smalti::detail {
namespace {

using Paths = std::vector<std::filesystem::path>;

/// Calls a function of fontconfig, which the worker does not link.
template <class Return, class... Arguments>
Return call_fontconfig(void* library, const char* name, Arguments... arguments) {
  return reinterpret_cast<Return (*)(Arguments...)>(dlsym(library, name))(arguments...);
}

void add_fontconfig_paths(Paths& font_folders, Paths& others) {
  void* library = dlopen("libfontconfig.so.1", RTLD_NOW | RTLD_NOLOAD);
  void* config = library ? call_fontconfig<void*>(library, "FcInitLoadConfig") : nullptr;
  if (!config) return;
  const auto append = [&](const char* getter, Paths& to) {
    void* list = call_fontconfig<void*>(library, getter, config);
    if (!list) return;
    while (const char* path = call_fontconfig<const char*>(library, "FcStrListNext", list))
      to.emplace_back(path);
    call_fontconfig<void>(library, "FcStrListDone", list);
  };
  append("FcConfigGetFontDirs", font_folders);
  append("FcConfigGetCacheDirs", others);
  append("FcConfigGetConfigFiles", others);
  call_fontconfig<void>(library, "FcConfigDestroy", config);
}

}  // namespace

Paths font_paths(Paths folders, bool system_fonts) {
  Paths paths;
  if (system_fonts) add_fontconfig_paths(folders, paths);
  for (const std::filesystem::path& folder : folders) {
    paths.push_back(folder);
    std::error_code error, ignored;
    for (std::filesystem::recursive_directory_iterator
             entry(folder, std::filesystem::directory_options::skip_permission_denied, error),
         end;
         !error && entry != end; entry.increment(error))
      if (entry->is_symlink(ignored)) paths.push_back(entry->path());
  }
  return paths;
}

}  // namespace smalti::detail
