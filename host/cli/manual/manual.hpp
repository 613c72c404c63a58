// The man page and the shells' completions, written at build time from the program's own parser.
#pragma once

#include "program.hpp"

namespace smalti::cli {

std::string man_page(const CommandInfo& program);
std::string bash_completions(const CommandInfo& program);
std::string zsh_completions(const CommandInfo& program);
std::string fish_completions(const CommandInfo& program);

/// Calls `visit(words, command)` for each command below this one, such as "plugins" and "plugins check".
template <class Visit>
void for_each_command(const CommandInfo& parent, const Visit& visit, const std::string& prefix = "") {
  for (const CommandInfo& command : parent.commands) {
    visit(prefix + command.name, command);
    for_each_command(command, visit, prefix + command.name + " ");
  }
}

/// Puts `before` in front of each of the `special` characters.
inline std::string escaped(std::string_view text, std::string_view special, std::string_view before = "\\") {
  std::string result;
  for (const char c : text) {
    if (special.find(c) != special.npos) result += before;
    result += c;
  }
  return result;
}

}  // namespace smalti::cli
