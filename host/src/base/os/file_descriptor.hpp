#pragma once

#include <utility>

namespace smalti::detail {

/// Owns an open file, socket or pipe.
class FileDescriptor {
 public:
  FileDescriptor() = default;
  /// A negative number gives one that is not open.
  explicit FileDescriptor(int number) : number_(number) {}
  FileDescriptor(FileDescriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  FileDescriptor& operator=(FileDescriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~FileDescriptor();

  explicit operator bool() const { return number_ >= 0; }
  int number() const { return number_; }
  /// The caller must then close it.
  int release() { return std::exchange(number_, -1); }

 private:
  int number_ = -1;
};

/// Throws errno as a std::system_error, or as std::bad_alloc if that is what it means.
[[noreturn]] void throw_errno(const char* what);

}  // namespace smalti::detail
