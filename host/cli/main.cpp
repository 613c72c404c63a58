#include "program.hpp"

int main(int argc, char** argv) {
  using namespace smalti::cli;
  constexpr Command commands[] = {
      {"convert", "Convert an image to another format", convert_command},
      {"info", "Show a file's facts", info_command},
      {"plugins", "List the plugins that were found or turned away", plugins_command},
  };
  return static_cast<int>(run_program(commands, argc, argv));
}
