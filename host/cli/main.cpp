#include <cstring>

#include "console.hpp"
#include "program.hpp"
#include "sibling.hpp"

int main(int argc, char** argv) {
  using namespace smalti::cli;
  if (argc > 1 && std::strcmp(argv[1], "view") == 0) {
    print_error(exec_sibling("smalti-view", {argv + 1, argv + argc}).message);
    return static_cast<int>(Exit::failure);
  }
  return static_cast<int>(run_program(smalti_commands(), argc, argv));
}
