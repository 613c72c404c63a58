#pragma once

#include "command.hpp"

namespace smalti::cli {

struct Command {
  const char* name;
  const char* summary;
  Action (*declare)(Arguments&);
  /// Those that follow it on the command line, as "check" follows "plugins".
  const Command* subcommands = nullptr;
  std::size_t subcommand_count = 0;
  bool has_engine_flags = true;
  /// A program in this one's folder that runs the command instead, with the same arguments.
  const char* delegate = nullptr;
};

/// Those of the smalti program.
std::span<const Command> smalti_commands();

/// Parses the command line, makes the engine and runs the command that was named.
Exit run_program(std::span<const Command> commands, int argc, char** argv);

struct ArgumentInfo {
  /// Such as "-o" and "--output". A positional argument has none.
  std::vector<std::string> flags;
  /// The value's placeholder in the help; empty if it takes no value.
  std::string value;
  std::string help;
  bool repeats;
  /// It is one of the engine's flags.
  bool shared;
};

struct CommandInfo {
  std::string name, summary;
  std::vector<ArgumentInfo> arguments;
  std::vector<CommandInfo> commands;
};

/// What `run_program` would accept.
CommandInfo describe_program(std::span<const Command> commands);

}  // namespace smalti::cli
