// Files and programs for a test to work with.
#pragma once

#include "support/catch.hpp"

#include <smalti/files.hpp>

#include <sys/wait.h>

#include <cstdlib>

namespace smalti::test {

inline Bytes bytes_of(std::string_view text) {
  return {text.begin(), text.end()};
}

/// The value, or a failed test that shows the error.
template <class T>
T must(Result<T> result) {
  if (!result) FAIL(result.error().message);
  if constexpr (!std::is_void_v<T>) return std::move(*result);
}

/// The error, or a failed test.
template <class T>
Error refusal(const Result<T>& result) {
  REQUIRE_FALSE(result.has_value());
  return result.error();
}

/// A temporary folder.
class Workspace {
 public:
  struct Outcome {
    int status;
    std::string output, errors;
  };

  Workspace() {
    std::string pattern = (std::filesystem::temp_directory_path() / "smalti-test-XXXXXX").string();
    REQUIRE(mkdtemp(pattern.data()));
    folder_ = std::filesystem::canonical(pattern);
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  const std::filesystem::path& folder() const { return folder_; }
  std::filesystem::path operator/(const std::string& name) const { return folder_ / name; }

  std::filesystem::path write(const std::string& name, ByteView bytes) const {
    std::filesystem::create_directories((folder_ / name).parent_path());
    must(write_file(folder_ / name, bytes));
    return folder_ / name;
  }
  Bytes read(const std::string& name) const { return must(read_file(folder_ / name)); }
  std::string text(const std::string& name) const {
    const Bytes bytes = read(name);
    return {bytes.begin(), bytes.end()};
  }

  /// Runs a shell command in the folder.
  Outcome run(const std::string& command) const {
    const int status =
        std::system(("cd '" + folder_.string() + "' && (" + command + ") >.output 2>.errors").c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, text(".output"), text(".errors")};
  }

 private:
  std::filesystem::path folder_;
};

}  // namespace smalti::test
