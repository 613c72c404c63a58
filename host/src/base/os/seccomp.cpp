// An allow list of system calls. A refused call fails instead of killing the process, because libraries try
// things that they can do without: fontconfig to write its cache, or glibc to reach nscd.
#include "base/os/sandbox.hpp"

#include <fcntl.h>
#include <sched.h>
#include <seccomp.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <cerrno>
#include <memory>

namespace smalti::detail {
namespace {

/// By name, because each architecture lacks some of them.
constexpr const char* unconditional_calls[] = {
    // Memory
    "brk", "mmap", "mmap2", "munmap", "mremap", "mprotect", "madvise", "membarrier",
    // Files that are open, and metadata
    "read", "readv", "pread64", "write", "writev", "lseek", "_llseek", "close", "getdents64", "fadvise64",
    "stat", "stat64", "lstat", "lstat64", "fstat", "fstat64", "newfstatat", "fstatat64", "statx", "fstatfs",
    "fstatfs64", "access", "faccessat", "faccessat2", "readlink", "readlinkat", "getcwd",
    // The channel, and waiting
    "sendmsg", "recvmsg", "poll", "ppoll", "ppoll_time64", "eventfd2", "pause",
    // Threads
    "futex", "futex_time64", "set_robust_list", "rseq", "sched_yield", "sched_getaffinity", "exit",
    "exit_group",
    // Signals to itself
    "rt_sigaction", "rt_sigprocmask", "rt_sigreturn", "sigreturn", "sigaltstack", "restart_syscall",
    // Time, and facts about itself
    "clock_gettime", "clock_gettime64", "clock_getres", "gettimeofday", "time", "nanosleep",
    "clock_nanosleep", "clock_nanosleep_time64", "getrandom", "getpid", "getppid", "gettid", "getuid",
    "geteuid", "getgid", "getegid", "getresuid", "getresgid", "getrlimit", "ugetrlimit", "getrusage",
    "sysinfo", "uname",
    // Confining itself further
    "landlock_create_ruleset", "landlock_add_rule", "landlock_restrict_self"};

class Filter {
 public:
  void add(const char* name, std::uint32_t action, std::initializer_list<scmp_arg_cmp> conditions = {}) {
    const int call = seccomp_syscall_resolve_name(name);
    if (call < 0 || !valid_) return;
    valid_ = seccomp_rule_add_array(context_.get(), action, call, static_cast<unsigned>(conditions.size()),
                                    conditions.begin()) == 0;
  }
  /// If `argument & mask` equals `value`.
  void allow_if(const char* name, unsigned argument, scmp_datum_t value, scmp_datum_t mask = UINT32_MAX) {
    add(name, SCMP_ACT_ALLOW, {{argument, SCMP_CMP_MASKED_EQ, mask, value}});
  }
  bool load() const { return valid_ && seccomp_load(context_.get()) == 0; }

 private:
  std::unique_ptr<void, void (*)(void*)> context_{seccomp_init(SCMP_ACT_ERRNO(EPERM)), seccomp_release};
  bool valid_ = context_ != nullptr;
};

}  // namespace

bool filter_system_calls() {
  Filter filter;
  for (const char* name : unconditional_calls) filter.add(name, SCMP_ACT_ALLOW);

  constexpr scmp_datum_t writing = O_ACCMODE | O_CREAT | O_TRUNC;
  filter.allow_if("open", 1, O_RDONLY, writing);
  filter.allow_if("openat", 2, O_RDONLY, writing);
  // Threads, but no processes. clone3 and openat2 hide their flags behind a pointer, and ENOSYS makes a
  // caller fall back to the older call.
  filter.allow_if("clone", 0, CLONE_THREAD, CLONE_THREAD);
  for (const char* name : {"clone3", "openat2"}) filter.add(name, SCMP_ACT_ERRNO(ENOSYS));
  filter.allow_if("tgkill", 0, getpid());
  // Limits can be read, and not raised.
  filter.add("prlimit64", SCMP_ACT_ALLOW, {{0, SCMP_CMP_EQ, 0, 0}, {2, SCMP_CMP_EQ, 0, 0}});
  for (const int option : {PR_SET_NAME, PR_GET_NAME}) filter.allow_if("prctl", 0, option);
  // Not F_SETOWN, by which a file can signal another process, nor the locks.
  for (const int command : {F_GETFD, F_SETFD, F_GETFL})
    for (const char* name : {"fcntl", "fcntl64"}) filter.allow_if(name, 1, command);
#ifdef SMALTI_SANITIZED
  // UBSan tests whether a vtable can be read by writing it to a pipe.
  for (const char* name : {"pipe", "pipe2"}) filter.add(name, SCMP_ACT_ALLOW);
  for (const char* name : {"fcntl", "fcntl64"}) filter.allow_if(name, 1, F_SETFL);
#endif
  return filter.load();
}

}  // namespace smalti::detail
