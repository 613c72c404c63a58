// Runs the conformance checks from a test, in any framework:
//
//     CHECK(smalti::sdk::check_plugin("smalti-qoi.so", {"--lossless", "qoi"}));
#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <ostream>
#include <string>
#include <vector>

// The CMake target Smalti::kit gives its whole path. Otherwise it is looked for on PATH.
#ifndef SMALTI_CHECK_PROGRAM
#define SMALTI_CHECK_PROGRAM "smalti-check-plugin"
#endif

namespace smalti::sdk {

struct CheckReport {
  bool passed = false;
  /// A line for each check.
  std::string text;

  explicit operator bool() const { return passed; }
  friend std::ostream& operator<<(std::ostream& out, const CheckReport& report) { return out << report.text; }
};

/// `arguments` are the flags of `smalti plugins check`. The plugin is loaded only in child processes.
inline CheckReport check_plugin(const std::string& file, std::vector<std::string> arguments = {}) {
  arguments.insert(arguments.begin(), SMALTI_CHECK_PROGRAM);
  arguments.insert(arguments.end(), {"--", file});
  std::vector<char*> argv(arguments.size() + 1);
  for (std::size_t i = 0; i < arguments.size(); ++i) argv[i] = arguments[i].data();

  int ends[2];
  if (pipe2(ends, O_CLOEXEC) != 0) return {false, std::string("cannot make a pipe: ") + std::strerror(errno)};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_adddup2(&actions, ends[1], stream);
  pid_t child = 0;
  const int fault = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  ::close(ends[1]);

  CheckReport report;
  char block[4096];
  for (ssize_t count; (count = ::read(ends[0], block, sizeof block)) > 0 || (count < 0 && errno == EINTR);)
    if (count > 0) report.text.append(block, block + count);
  ::close(ends[0]);
  if (fault != 0) return {false, "cannot run " + arguments[0] + ": " + std::strerror(fault)};
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  report.passed = status == 0;
  return report;
}

}  // namespace smalti::sdk
