// Landlock denies each kind of access that a ruleset handles, except where a rule allows it. Rulesets stack,
// so writing can be forbidden before a plugin is loaded, and reading narrowed once its libraries are mapped.
// The constants are spelt out because the build machine's headers may be older than the kernel.
#include "base/os/sandbox.hpp"

#include <fcntl.h>
#include <linux/landlock.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace smalti::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t read_access = LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR;

/// landlock_ruleset_attr as of ABI 6. An older kernel accepts it if the members that it lacks are zero.
struct HandledAccess {
  std::uint64_t files = 0, network = 0, scopes = 0;
};

FileDescriptor create_ruleset(const HandledAccess& handled) {
  return FileDescriptor(static_cast<int>(syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0)));
}

bool enforce(const FileDescriptor& ruleset) {
  return ruleset && syscall(SYS_landlock_restrict_self, ruleset.number(), 0) == 0;
}

void allow_reading(const FileDescriptor& ruleset, const fs::path& path) {
  const FileDescriptor file(open(path.c_str(), O_PATH | O_CLOEXEC));
  struct stat status{};
  if (!file || fstat(file.number(), &status) != 0) return;
  const landlock_path_beneath_attr rule{S_ISDIR(status.st_mode) ? read_access : LANDLOCK_ACCESS_FS_READ_FILE,
                                        file.number()};
  syscall(SYS_landlock_add_rule, ruleset.number(), LANDLOCK_RULE_PATH_BENEATH, &rule, 0);
}

}  // namespace

bool forbid_writing() {
  const long abi = syscall(SYS_landlock_create_ruleset, nullptr, 0, LANDLOCK_CREATE_RULESET_VERSION);
  // ABI 1 has 13 rights on files. ABI 2 adds REFER, 3 TRUNCATE, and 5 IOCTL_DEV.
  const int rights = 13 + (abi >= 2) + (abi >= 3) + (abi >= 5);
  constexpr std::uint64_t bind_and_connect_tcp = 3, abstract_sockets_and_signals = 3;
  return abi >= 1 && enforce(create_ruleset({.files = ((std::uint64_t{1} << rights) - 1) & ~read_access,
                                             .network = abi >= 4 ? bind_and_connect_tcp : 0,
                                             .scopes = abi >= 6 ? abstract_sockets_and_signals : 0}));
}

bool restrict_reading(std::vector<fs::path> readable) {
  const FileDescriptor ruleset = create_ruleset({.files = read_access});
  if (!ruleset) return false;
  // Libraries load modules on first use: iconv's encodings, and gdk-pixbuf's formats, which it tells apart by
  // the MIME database.
  readable.insert(readable.end(), {"/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib",
                                   "/etc/ld.so.cache", "/usr/share/mime"});
#ifdef SMALTI_SANITIZED
  readable.emplace_back("/proc/self");  // A sanitizer reads the memory map.
#endif
  for (const fs::path& path : readable) allow_reading(ruleset, path);
  return enforce(ruleset);
}

}  // namespace smalti::detail
