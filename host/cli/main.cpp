#include "program.hpp"

int main(int argc, char** argv) {
  using namespace smalti::cli;
  return static_cast<int>(run_program(smalti_commands(), argc, argv));
}
