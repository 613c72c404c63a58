// The only file that includes CLI11, which is slow to compile.
#include "program.hpp"

#include "console.hpp"
#include "engine_flags.hpp"
#include "sibling.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <fmt/format.h>

#include <csignal>

namespace smalti::cli {

using Argument = Arguments::Argument;

Argument& Argument::required() {
  option_->required();
  return *this;
}

Argument& Argument::one_of(const std::vector<std::string>& choices) {
  option_->check([choices](const std::string& text) -> std::string {
    if (std::ranges::count(choices, text) > 0) return "";
    return fmt::format("'{}' is not one of {}", text, join(choices, ", "));
  });
  return shown_as(join(choices, "|"));
}

Argument& Argument::within(double min_value, double max_value) {
  option_->check([min_value, max_value](const std::string& text) -> std::string {
    const double value = std::strtod(text.c_str(), nullptr);
    if (value >= min_value && value <= max_value) return "";
    return fmt::format("'{}' is not a number from {} to {}", text, min_value, max_value);
  });
  return *this;
}

Argument& Argument::shown_as(const std::string& placeholder) {
  option_->type_name(placeholder);
  return *this;
}

Argument Arguments::add(const std::string& names, std::string& value, const std::string& help) {
  return Argument(command_.add_option(names, value, help)->type_name(""));
}

Argument Arguments::add(const std::string& names, int& value, const std::string& help) {
  return Argument(command_.add_option(names, value, help)->type_name("N"));
}

Argument Arguments::add(const std::string& names, double& value, const std::string& help) {
  return Argument(command_.add_option(names, value, help)->type_name("F"));
}

Argument Arguments::add(const std::string& names, std::vector<std::string>& values, const std::string& help) {
  const auto append = [&values](const std::string& value) -> Result<> {
    values.push_back(value);
    return {};
  };
  Argument argument = add(names, append, help);
  if (!names.starts_with('-')) argument.option_->expected(1, -1)->allow_extra_args();
  return argument;
}

Argument Arguments::add(const std::string& names, Parser parser, const std::string& help) {
  const auto parse_each = [names, parser = std::move(parser)](const CLI::results_t& values) {
    for (const std::string& value : values)
      if (const auto parsed = parser(value); !parsed)
        throw CLI::ValidationError(names, parsed.error().message);
    return true;
  };
  return Argument(command_.add_option(names, CLI::callback_t(parse_each), help)->take_all());
}

void Arguments::flag(const std::string& names, bool& value, const std::string& help) {
  command_.add_flag_callback(names, [&value] { value = true; }, help);
}

void Arguments::flag(const std::string& names, const std::function<void()>& when_given,
                     const std::string& help) {
  command_.add_flag_callback(names, when_given, help);
}

namespace {

constexpr const char* shared_group = "Shared options";

Result<Exit> perform(const Action& action, EngineOptions options) {
  try {
    auto exit = Engine::create(std::move(options)).and_then(action);
    SMALTI_TRY(exit);
    SMALTI_TRY(flush_output());
    return exit;
  } catch (const std::bad_alloc&) {
    return failure(ErrorCode::insufficient_memory, "there is not enough memory");
  } catch (const std::exception& exception) {
    return failure(ErrorCode::io, exception.what());
  }
}

struct Program {
  CLI::App app{"Smalti, an embeddable 2D renderer", "smalti"};
  EngineOptions options;
  std::map<const CLI::App*, Action> actions;

  explicit Program(std::span<const Command> commands) {
    app.set_version_flag("--version", "smalti " SMALTI_VERSION);
    add_commands(app, commands);
    // The shared flags may also come before the command. An empty group keeps them out of the help.
    app.option_defaults()->group("");
    Arguments arguments(app, options);
    add_engine_flags(arguments);
  }

  void add_commands(CLI::App& parent, std::span<const Command> commands) {
    parent.require_subcommand(0, 1);
    for (const Command& command : commands) {
      CLI::App* parser = parent.add_subcommand(command.name, command.summary);
      Arguments arguments(*parser, options);
      actions[parser] = command.declare(arguments);
      add_commands(*parser, {command.subcommands, command.subcommand_count});
      parser->option_defaults()->group(shared_group);
      if (command.has_engine_flags) add_engine_flags(arguments);
    }
  }
};

CommandInfo describe(const CLI::App& parser) {
  CommandInfo command{parser.get_name(), parser.get_description()};
  for (const CLI::Option* option : parser.get_options()) {
    if (option->get_group().empty()) continue;
    ArgumentInfo argument{.help = option->get_description(),
                          .repeats = option->get_multi_option_policy() == CLI::MultiOptionPolicy::TakeAll,
                          .shared = option->get_group() == shared_group};
    for (const std::string& letter : option->get_snames()) argument.flags.push_back("-" + letter);
    for (const std::string& word : option->get_lnames()) argument.flags.push_back("--" + word);
    if (option->get_positional())
      argument.value = option->get_name();
    else if (option->get_items_expected_max() > 0)
      argument.value = option->get_type_name().empty() ? "VALUE" : option->get_type_name();
    command.arguments.push_back(std::move(argument));
  }
  for (const CLI::App* below : parser.get_subcommands({})) command.commands.push_back(describe(*below));
  return command;
}

}  // namespace

CommandInfo describe_program(std::span<const Command> commands) {
  return describe(Program(commands).app);
}

Exit run_program(std::span<const Command> commands, int argc, char** argv) {
  // Exceeding RLIMIT_FSIZE then gives an error instead of a signal, so the temporary file is removed.
  std::signal(SIGXFSZ, SIG_IGN);

  auto [app, options, actions] = Program(commands);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    if (error.get_exit_code() != 0) return usage_error(error.what());
    app.exit(error);
    return Exit::success;
  }
  if (app.get_subcommands().empty()) {
    std::fputs(app.help().c_str(), stderr);
    return Exit::usage;
  }

  const CLI::App* named = &app;
  while (!named->get_subcommands().empty()) named = named->get_subcommands().front();
  const auto command = std::ranges::find(commands, named->get_name(), &Command::name);
  if (command != commands.end() && command->delegate) {
    print_error(exec_sibling(command->delegate, {argv + 1, argv + argc}).message);
    return Exit::failure;
  }
  const auto exit = perform(actions[named], std::move(options));
  if (!exit) print_error(exit.error().message);
  return exit.value_or(Exit::failure);
}

}  // namespace smalti::cli
