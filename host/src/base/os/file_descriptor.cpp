#include "base/os/file_descriptor.hpp"

#include <unistd.h>

#include <new>
#include <system_error>

namespace smalti::detail {

FileDescriptor::~FileDescriptor() {
  if (number_ >= 0) ::close(number_);
}

void throw_errno(const char* what) {
  if (errno == ENOMEM) throw std::bad_alloc();
  throw std::system_error(errno, std::generic_category(), what);
}

}  // namespace smalti::detail
