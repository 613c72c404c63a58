#include <unistd.h>

#include <cstring>

#include "console.hpp"
#include "program.hpp"

namespace {

/// Hands the whole command line to the viewer, which lies beside this program. It returns only on failure.
smalti::Error become_viewer(char** argv) {
  std::error_code unknown;
  const auto viewer =
      std::filesystem::read_symlink("/proc/self/exe", unknown).replace_filename("smalti-view");
  execvp(viewer.c_str(), argv);
  return {smalti::ErrorCode::not_found, "cannot run " + viewer.string() + ": " + std::strerror(errno)};
}

}  // namespace

int main(int argc, char** argv) {
  using namespace smalti::cli;
  if (argc > 1 && std::strcmp(argv[1], "view") == 0) {
    print_error(become_viewer(argv).message);
    return static_cast<int>(Exit::failure);
  }
  constexpr Command commands[] = {
      {"render", "Paint scene files as images", render_command},
      {"convert", "Convert an image to another format", convert_command},
      {"info", "Show a file's facts", info_command},
      {"dump", "Show a scene at one stage of the pipeline", dump_command},
      {"hit", "List what lies under a point, topmost first", hit_command},
      {"reftest", "Compare scenes with the references that a list names", reftest_command},
      {"bench", "Time the frames of a scene", bench_command},
      {"view", "Show a scene in a window", [](Arguments&) { return Action(); }},
      {"plugins", "List the plugins that were found or turned away", plugins_command},
  };
  return static_cast<int>(run_program(commands, argc, argv));
}
