#include "program.hpp"

int main(int argc, char** argv) {
  using namespace smalti::cli;
  constexpr Command commands[] = {
      {"render", "Paint scene files as images", render_command},
      {"convert", "Convert an image to another format", convert_command},
      {"info", "Show a file's facts", info_command},
      {"dump", "Show a scene at one stage of the pipeline", dump_command},
      {"hit", "List what lies under a point, topmost first", hit_command},
      {"reftest", "Compare scenes with the references that a list names", reftest_command},
      {"bench", "Time the frames of a scene", bench_command},
      {"plugins", "List the plugins that were found or turned away", plugins_command},
  };
  return static_cast<int>(run_program(commands, argc, argv));
}
