#include "isolation.hpp"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <memory>
#include <optional>
#include <system_error>
#include <thread>

#include "subject.hpp"

namespace smalti::kit {
namespace {

/// Shared by the two processes.
struct Notes {
  bool finished;
  Verdict verdict;
  char activity[512], reason[4096];
};

[[noreturn]] void run_as_child(const Check& check, Subject& subject, Notes& notes) {
  dup2(STDERR_FILENO, STDOUT_FILENO);  // What the plugin prints stays out of the report.
  subject.activity = notes.activity;
  Finding finding{Verdict::passed};
  try {
    check.run(subject);
  } catch (const Finding& early) {
    finding = early;
  } catch (const std::exception& exception) {
    finding = {Verdict::failed, exception.what()};
  }
  std::snprintf(notes.reason, sizeof notes.reason, "%s", finding.reason.c_str());
  notes.verdict = finding.verdict;
  notes.finished = true;
  _exit(0);
}

/// The child's status, or nothing if it had to be killed.
std::optional<int> wait_for(pid_t child, std::chrono::seconds timeout) {
  const auto deadline = std::chrono::steady_clock::now() + timeout;
  int status = 0;
  while (waitpid(child, &status, WNOHANG) == 0) {
    if (std::chrono::steady_clock::now() > deadline) {
      kill(child, SIGKILL);
      waitpid(child, &status, 0);
      return std::nullopt;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(2));
  }
  return status;
}

}  // namespace

Finding run_isolated(const Check& check, Subject& subject, std::chrono::seconds timeout) {
  void* page = mmap(nullptr, sizeof(Notes), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (page == MAP_FAILED) throw std::bad_alloc();
  const std::unique_ptr<Notes, void (*)(Notes*)> notes(new (page) Notes{},
                                                       [](Notes* it) { munmap(it, sizeof *it); });
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) run_as_child(check, subject, *notes);

  const std::optional<int> status = wait_for(child, timeout);
  Finding finding{Verdict::failed};
  if (!status)
    finding.reason = text("it did not finish in ", timeout.count(), " s");
  else if (WIFSIGNALED(*status))
    finding.reason = text("it crashed: ", strsignal(WTERMSIG(*status)));
  else if (!notes->finished || WEXITSTATUS(*status) != 0)
    finding.reason = text("it ended the process, with status ", WEXITSTATUS(*status));
  else
    finding = {notes->verdict, notes->reason};
  if (finding.verdict == Verdict::failed && notes->activity[0] != '\0')
    finding.reason += text(" (", notes->activity, ")");
  return finding;
}

}  // namespace smalti::kit
