#include "console.hpp"
#include "manual/manual.hpp"

/// Writes the four files into the working directory.
int main() {
  using namespace smalti::cli;
  const CommandInfo program = describe_program(smalti_commands());
  for (const auto& [name, text] : {std::pair("smalti.1", man_page(program)),
                                   {"smalti.bash", bash_completions(program)},
                                   {"_smalti", zsh_completions(program)},
                                   {"smalti.fish", fish_completions(program)}}) {
    if (const auto written = smalti::write_file(name, smalti::Bytes(text.begin(), text.end())); !written) {
      print_error(written.error().message);
      return 1;
    }
  }
}
