#pragma once

#include "command.hpp"

namespace smalti::cli {

struct Command {
  const char* name;
  const char* summary;
  Action (*declare)(Arguments&);
};

/// Parses the command line, makes the engine and runs the command that was named.
Exit run_program(std::span<const Command> commands, int argc, char** argv);

}  // namespace smalti::cli
