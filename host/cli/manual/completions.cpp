#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "manual/manual.hpp"

namespace smalti::cli {
namespace {

/// One shell's completion syntax for each kind of value. `choices` has a {} for the words.
struct CompletionSyntax {
  const char *files, *folders, *choices, *nothing;
};

/// The value's placeholder determines its kind.
std::string completion_for(const ArgumentInfo& argument, const CompletionSyntax& syntax) {
  std::string name = argument.value;
  if (name.find('|') != name.npos) {
    std::ranges::replace(name, '|', ' ');
    return fmt::format(fmt::runtime(syntax.choices), name);
  }
  if (name == "DIR") return syntax.folders;
  constexpr std::string_view files[] = {"FILE", "IN", "LIST", "OUT", "PATH", "SCENE", "LAST_FRAME"};
  return std::ranges::count(files, name) > 0 ? syntax.files : syntax.nothing;
}

std::string names_of(const std::vector<CommandInfo>& commands) {
  std::string names;
  for (const CommandInfo& command : commands) names += (names.empty() ? "" : " ") + command.name;
  return names;
}

std::string bash_case(const std::string& words, const CommandInfo& command) {
  constexpr CompletionSyntax syntax{"offer=(-f)", "offer=(-d)", "offer=(-W '{}')", "return"};
  std::string values, flags;
  for (const ArgumentInfo& argument : command.arguments) {
    if (argument.flags.empty()) continue;
    flags += " " + join(argument.flags, " ");
    if (!argument.value.empty())
      values +=
          fmt::format("        {}) {} ;;\n", join(argument.flags, " | "), completion_for(argument, syntax));
  }
  return fmt::format(
      "    '{}')\n      case $previous in\n{}"
      "        *) if [[ $word == -* ]]; then offer=(-W '{}'); else offer=({}); fi ;;\n      esac ;;\n",
      words, values, flags.substr(1),
      command.commands.empty() ? "-f" : "-W '" + names_of(command.commands) + "'");
}

std::string zsh_quoted(std::string_view text) {
  return "'" + escaped(text, "'", "'\\'") + "'";
}

std::string zsh_function(const std::string& name, const CommandInfo& command) {
  constexpr CompletionSyntax syntax{"_files", "_files -/", "({})", " "};
  std::string text = name + "() {\n  local context curcontext=$curcontext line state\n  _arguments -C";
  for (const ArgumentInfo& argument : command.arguments) {
    const std::string value =
        argument.value.empty() ? "" : ":" + argument.value + ":" + completion_for(argument, syntax);
    if (argument.flags.empty()) text += " \\\n    " + zsh_quoted((argument.repeats ? "*" : "") + value);
    for (const std::string& flag : argument.flags)
      text += " \\\n    " + zsh_quoted(fmt::format("{}{}[{}]{}", argument.repeats ? "*" : "", flag,
                                                   escaped(argument.help, "[]\\"), value));
  }
  if (command.commands.empty()) return text + "\n}\n\n";

  text += " \\\n    '1:command:->command' '*::argument:->rest' && return\n  local -a commands=(";
  for (const CommandInfo& below : command.commands)
    text += "\n    " + zsh_quoted(below.name + ":" + below.summary);
  text += fmt::format(
      ")\n  case $state in\n    command) _describe command commands ;;\n"
      "    rest) (( $+functions[{0}_$line[1]] )) && {0}_$line[1] ;;\n  esac\n}}\n\n",
      name);
  for (const CommandInfo& below : command.commands) text += zsh_function(name + "_" + below.name, below);
  return text;
}

std::string fish_lines(const std::string& words, const CommandInfo& command) {
  constexpr CompletionSyntax syntax{" -r -F", " -x -a '(__fish_complete_directories)'", " -x -a '{}'", " -x"};
  const std::string start = fmt::format("complete -c smalti -n '__smalti_is_at \"{}\"'", words);
  std::string text;
  for (const CommandInfo& below : command.commands)
    text += fmt::format("{} -f -a {} -d '{}'\n", start, below.name, escaped(below.summary, "'\\"));
  for (const ArgumentInfo& argument : command.arguments) {
    if (argument.flags.empty()) continue;
    text += start;
    for (const std::string& flag : argument.flags)
      text += flag.starts_with("--") ? " -l " + flag.substr(2) : " -s " + flag.substr(1);
    text += fmt::format("{} -d '{}'\n", argument.value.empty() ? "" : completion_for(argument, syntax),
                        escaped(argument.help, "'\\"));
  }
  return text;
}

/// The words of every command, each in quotes.
std::vector<std::string> all_commands(const CommandInfo& program) {
  std::vector<std::string> all;
  for_each_command(program,
                   [&](const std::string& words, const CommandInfo&) { all.push_back("'" + words + "'"); });
  return all;
}

}  // namespace

std::string bash_completions(const CommandInfo& program) {
  std::string cases = bash_case("", program);
  for_each_command(program,
                   [&](const std::string& words, const CommandInfo& it) { cases += bash_case(words, it); });
  return fmt::format(R"(_smalti() {{
  local word=$2 previous=$3 command='' longer i
  local -a offer
  for ((i = 1; i < COMP_CWORD; ++i)); do
    longer=${{command:+$command }}${{COMP_WORDS[i]}}
    case $longer in {}) command=$longer ;; esac
  done
  case $command in
{}  esac
  mapfile -t COMPREPLY < <(compgen "${{offer[@]}}" -- "$word")
  [[ ${{offer[0]}} == -W ]] || compopt -o filenames 2>/dev/null
  return 0
}}
complete -F _smalti smalti
)",
                     join(all_commands(program), " | "), cases);
}

std::string zsh_completions(const CommandInfo& program) {
  return "#compdef smalti\n\n" + zsh_function("_smalti", program) + "_smalti \"$@\"\n";
}

std::string fish_completions(const CommandInfo& program) {
  std::string text = fmt::format(R"(function __smalti_is_at --argument-names wanted
    set -l found
    for word in (commandline -opc)[2..]
        contains -- (string join ' ' -- $found $word) {}; and set -a found $word
    end
    test "$found" = "$wanted"
end

)",
                                 join(all_commands(program), " ")) +
                     fish_lines("", program);
  for_each_command(program,
                   [&](const std::string& words, const CommandInfo& it) { text += fish_lines(words, it); });
  return text;
}

}  // namespace smalti::cli
