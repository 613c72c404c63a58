// The dynamic loader. This wrapper keeps Boost's headers out of every other file.
#pragma once

#include <smalti/result.hpp>

#include <filesystem>
#include <memory>

namespace smalti::detail {

/// A loaded library. It is never unmapped, so its symbols stay valid after the last handle is gone.
class SharedLibrary {
 public:
  /// `file` is an absolute path, or a soname for the loader to search for. An error holds the loader's
  /// message.
  static Result<SharedLibrary> load(const std::filesystem::path& file);

  /// Null if the library does not export it.
  template <class Function>
  Function* find(const char* name) const {
    return reinterpret_cast<Function*>(find_symbol(name));
  }

 private:
  struct Handle;
  explicit SharedLibrary(std::shared_ptr<const Handle> handle) : handle_(std::move(handle)) {}
  void* find_symbol(const char* name) const;

  std::shared_ptr<const Handle> handle_;
};

/// The canonical path of the file that holds the host's code, or an empty path if that is unknown.
const std::filesystem::path& host_library_file();

}  // namespace smalti::detail
