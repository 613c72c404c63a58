#include <fmt/format.h>

#include <algorithm>

#include "console.hpp"
#include "manual/manual.hpp"

namespace smalti::cli {
namespace {

constexpr std::string_view opening = R"(.TH SMALTI 1 "" "Smalti {}" "User Commands"
.nh
.ad l
.SH NAME
smalti \- paint scene files as a browser would, and convert images
.SH SYNOPSIS
\fBsmalti\fR \fICOMMAND\fR [\fIOPTION\fR]... [\fIARGUMENT\fR]...
.br
\fBsmalti\fR \fB\-\-help\fR | \fB\-\-version\fR
.SH DESCRIPTION
Smalti is an embeddable 2D renderer.
A scene file is YAML or JSON that places boxes and gives them CSS properties.
The name \fB\-\fR means standard input or standard output.
An output file is written beside its target and renamed, so a failed run leaves the old one as it was.
.SH COMMANDS
)";

constexpr std::string_view closing = R"(.SH ENVIRONMENT
.TP
.B SMALTI_PLUGIN_PATH
Folders of plugins, with colons between them.
They are searched before the one beside the library.
.SH EXIT STATUS
0 for success, 1 for bad input or a failed check, and 2 for bad usage.
.SH EXAMPLES
.nf
smalti render card.yaml \-\-scale 2 \-o card.png
smalti convert photo.jpg photo.webp \-\-quality 80
.fi
.SH SEE ALSO
The whole manual, with the format of scene files, is installed in share/doc/smalti.
)";

std::string roff(std::string_view text) {
  return escaped(text, "-\\");
}

std::string entry(const ArgumentInfo& argument) {
  const std::string names = argument.flags.empty() ? "" : "\\fB" + roff(join(argument.flags, ", ")) + "\\fR ";
  return fmt::format(".TP\n{}\\fI{}\\fR\n\\&{}\n", names, roff(argument.value), roff(argument.help));
}

}  // namespace

std::string man_page(const CommandInfo& program) {
  std::string page = fmt::format(opening, SMALTI_VERSION);
  std::vector<std::string> without_shared;
  for_each_command(program, [&](const std::string& words, const CommandInfo& command) {
    page += ".SS smalti " + words;
    for (const ArgumentInfo& argument : command.arguments)
      if (argument.flags.empty()) page += " " + argument.value + (argument.repeats ? "..." : "");
    page += "\n" + roff(command.summary) + ".\n";
    for (const ArgumentInfo& argument : command.arguments)
      if (!argument.shared) page += entry(argument);
    if (std::ranges::none_of(command.arguments, &ArgumentInfo::shared)) without_shared.push_back(words);
  });
  page += ".SH SHARED OPTIONS\nEvery command takes these, except " + join(without_shared, " and ") + ".\n";
  for (const ArgumentInfo& argument : program.commands.front().arguments)
    if (argument.shared) page += entry(argument);
  return page.append(closing);
}

}  // namespace smalti::cli
