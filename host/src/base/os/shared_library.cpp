#include "base/os/shared_library.hpp"

#define BOOST_DLL_USE_STD_FS
#include <boost/dll/shared_library.hpp>

#include <dlfcn.h>

namespace smalti::detail {

struct SharedLibrary::Handle {
  boost::dll::shared_library library;
};

Result<SharedLibrary> SharedLibrary::load(const std::filesystem::path& file) {
  namespace mode = boost::dll::load_mode;
  // Unmapping is never safe: the library or its dependencies may have left threads or thread-local
  // destructors. NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange)
  const auto keep_mapped = static_cast<mode::type>(RTLD_NODELETE);
  // Without this, Boost looks for a soname in the working directory.
  const mode::type search = file.has_parent_path() ? mode::default_mode : mode::search_system_folders;
  try {
    // Only the throwing overloads carry the loader's own message.
    return SharedLibrary(std::make_shared<const Handle>(
        Handle{boost::dll::shared_library(file, mode::rtld_now | mode::rtld_local | keep_mapped | search)}));
  } catch (const std::exception& exception) {
    std::string_view cause = exception.what();
    constexpr std::string_view prefix = "(dlerror: ";
    if (const std::size_t start = cause.find(prefix); start != std::string_view::npos) {
      cause.remove_prefix(start + prefix.size());
      cause = cause.substr(0, cause.rfind(')'));
    }
    return failure(ErrorCode::io, std::string(cause));
  }
}

void* SharedLibrary::find_symbol(const char* name) const {
  return dlsym(handle_->library.native(), name);
}

namespace {

std::filesystem::path locate_host_library() {
  Dl_info found{};
  if (dladdr(reinterpret_cast<void*>(&locate_host_library), &found) == 0 || !found.dli_fname) return {};
  // If the host is linked into the executable, dladdr gives argv[0], which may have no folder.
  const std::filesystem::path name = found.dli_fname;
  std::error_code ignored;
  return std::filesystem::canonical(name.has_parent_path() ? name : "/proc/self/exe", ignored);
}

// The loader's name for the library may be relative, so it is resolved while the library is being loaded,
// before the app can change its working directory.
[[maybe_unused]] const std::filesystem::path& located_at_load_time = host_library_file();

}  // namespace

const std::filesystem::path& host_library_file() {
  // Never destroyed, because an engine may be made or used by another static object's destructor.
  static const auto* const file = new std::filesystem::path(locate_host_library());
  return *file;
}

}  // namespace smalti::detail
