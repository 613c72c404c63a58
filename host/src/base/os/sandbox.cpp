#include "base/os/sandbox.hpp"

#include "base/os/child_process.hpp"

#include <fcntl.h>
#include <linux/capability.h>
#include <malloc.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <csignal>
#include <thread>

// A sanitizer reads these before main. LeakSanitizer needs ptrace and the symbolizer needs exec, which the
// sandbox forbids. A crash or a failed allocation should look as it does in a plain build.
#ifdef SMALTI_SANITIZED
#define SMALTI_SANITIZER_OPTIONS(hook, own)                                      \
  extern "C" __attribute__((visibility("default"))) const char* hook() {         \
    return own                                                                   \
        "symbolize=0:allocator_may_return_null=1:handle_segv=0:handle_sigbus=0:" \
        "handle_abort=0";                                                        \
  }
SMALTI_SANITIZER_OPTIONS(__asan_default_options, "detect_leaks=0:quarantine_size_mb=8:")
SMALTI_SANITIZER_OPTIONS(__ubsan_default_options, "")
// GLib and Rust synchronise by futexes, which ThreadSanitizer cannot see in an uninstrumented library.
SMALTI_SANITIZER_OPTIONS(__tsan_default_options, "ignore_noninstrumented_modules=1:halt_on_error=1:")
#endif

namespace smalti::detail {

bool drop_privileges() {
  constexpr int first_inherited = child_channel_descriptor + 1;
  if (syscall(SYS_close_range, first_inherited, ~0U, 0) != 0) {
    for (long file = first_inherited, end = sysconf(_SC_OPEN_MAX); file < end; ++file)
      close(static_cast<int>(file));
  }
  if (chdir("/") != 0) throw_errno("cannot leave the working directory");

  const rlimit none{0, 0};
  setrlimit(RLIMIT_CORE, &none);
  setrlimit(RLIMIT_FSIZE, &none);
  std::signal(SIGXFSZ, SIG_IGN);
#ifdef M_ARENA_MAX
  // Each further arena reserves 64 MiB of address space, which would count against the memory limit.
  mallopt(M_ARENA_MAX, 1);
#endif

  __user_cap_header_struct header{_LINUX_CAPABILITY_VERSION_3, 0};
  __user_cap_data_struct no_capabilities[_LINUX_CAPABILITY_U32S_3]{};
  syscall(SYS_capset, &header, no_capabilities);
  return prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0;
}

// PR_SET_PDEATHSIG will not do: it fires when the thread that started the worker ends. Nor will the channel
// alone, because a fork of the app holds it open.
ParentWatch::ParentWatch()
    : parent_id_(getppid()), parent_(static_cast<int>(syscall(SYS_pidfd_open, parent_id_, 0))) {}

void ParentWatch::start() const {
  std::thread([this] {
    pollfd ends[] = {{child_channel_descriptor, POLLRDHUP, 0}, {parent_.number(), POLLIN, 0}};
    constexpr int interval_without_pidfd_ms = 200;
    while (getppid() == parent_id_ && poll(ends, 2, parent_ ? -1 : interval_without_pidfd_ms) <= 0) {
    }
    exit_now(0);
  }).detach();
}

AddressSpaceGauge::AddressSpaceGauge() : statistics_(open("/proc/self/statm", O_RDONLY | O_CLOEXEC)) {}

std::uint64_t AddressSpaceGauge::bytes() const {
  char text[32]{};
  if (pread(statistics_.number(), text, sizeof text - 1, 0) <= 0) return 0;
  return std::strtoull(text, nullptr, 10) * sysconf(_SC_PAGESIZE);
}

void exit_now(int status) {
  _exit(status);
}

}  // namespace smalti::detail
