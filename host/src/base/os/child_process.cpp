#include "base/os/child_process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>

namespace smalti::detail {
namespace {

std::vector<char*> null_terminated(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  std::ranges::transform(strings, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

/// Moves a file above the numbers that the child's are given. An app that has closed its standard streams
/// would otherwise see one file overwrite another, or print into the channel.
FileDescriptor renumbered(int number) {
  FileDescriptor file(number);
  if (number > child_channel_descriptor) return file;
  return FileDescriptor(fcntl(number, F_DUPFD_CLOEXEC, child_channel_descriptor + 1));
}

/// posix_spawn, unlike fork, copies no page tables and runs none of the app's fork handlers. Returns an
/// errno.
int spawn(pid_t& id, char* const* arguments, char* const* environment, int socket, int output) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_adddup2(&files, output, stream);
  posix_spawn_file_actions_adddup2(&files, socket, child_channel_descriptor);

  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSID);

  const int error = posix_spawn(&id, arguments[0], &files, &attributes, arguments, environment);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  return error;
}

}  // namespace

ChildProcess::ChildProcess(const std::filesystem::path& program, std::vector<std::string> arguments,
                           std::vector<std::string> environment) {
  int ends[2];
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) throw_errno("cannot create a socket");
  channel_ = Channel(renumbered(ends[0]));
  const FileDescriptor socket = renumbered(ends[1]);
  // Non-blocking, so that a child that fills the pipe loses text instead of stalling.
  if (pipe2(ends, O_CLOEXEC | O_NONBLOCK) != 0) throw_errno("cannot create a pipe");
  output_ = renumbered(ends[0]);
  const FileDescriptor output = renumbered(ends[1]);
  if (!channel_.socket() || !socket || !output_ || !output) throw_errno("cannot duplicate a file");

  arguments.insert(arguments.begin(), program.string());
  if (const int error = spawn(id_, null_terminated(arguments).data(), null_terminated(environment).data(),
                              socket.number(), output.number()))
    throw std::system_error(error, std::generic_category(), "cannot run " + program.string());
  handle_ = FileDescriptor(static_cast<int>(syscall(SYS_pidfd_open, id_, 0)));
}

ChildProcess::~ChildProcess() {
  kill_and_reap();
}

void ChildProcess::limit_memory(std::uint64_t bytes) const {
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, bytes);
  if (prlimit(id_, RLIMIT_AS, &limit, nullptr) == 0) return;
  if (errno == ESRCH) throw Channel::Closed();
  throw_errno("cannot limit a process's memory");
}

std::string ChildProcess::take_output() const {
  std::string text;
  char block[4096];
  constexpr std::size_t pipe_capacity = 65536;
  for (ssize_t count = 0;
       text.size() < pipe_capacity && (count = ::read(output_.number(), block, sizeof block)) > 0;)
    text.append(block, count);
  return text;
}

std::string ChildProcess::finish() {
  const int status = kill_and_reap();
  if (status < 0) return "ended";
  if (WIFEXITED(status)) return "exited with status " + std::to_string(WEXITSTATUS(status));
  if (WTERMSIG(status) == SIGKILL) return "was killed";
  return std::string("crashed (") + strsignal(WTERMSIG(status)) + ")";
}

int ChildProcess::kill_and_reap() {
  const pid_t id = std::exchange(id_, 0);
  if (id == 0) return -1;
  // If the app reaps every child, or ignores SIGCHLD, the id may be free by now.
  int status = 0;
  if (const pid_t reaped = waitpid(id, &status, WNOHANG); reaped != 0) return reaped == id ? status : -1;
  if (!handle_ || syscall(SYS_pidfd_send_signal, handle_.number(), SIGKILL, nullptr, 0) != 0) {
    if (handle_ && errno == ESRCH) return -1;
    kill(id, SIGKILL);
  }
  while (waitpid(id, &status, 0) != id)
    if (errno != EINTR) return -1;
  return status;
}

}  // namespace smalti::detail
