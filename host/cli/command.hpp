// A command is a function that binds its arguments to a plain struct and returns the action that uses them.
// Declare it here, and list it in commands.cpp.
#pragma once

#include <smalti/engine.hpp>

namespace CLI {
class App;
class Option;
}  // namespace CLI

namespace smalti::cli {

enum class Exit { success = 0, failure = 1, usage = 2 };

/// Declares one command's arguments, and keeps the parser's large header out of the commands.
class Arguments {
 public:
  /// Takes one value. An error is reported as bad usage.
  using Parser = std::function<Result<>(const std::string&)>;

  /// Refines the argument that was just declared.
  class Argument {
   public:
    Argument& required();
    Argument& one_of(const std::vector<std::string>& choices);
    Argument& within(double min_value, double max_value);
    /// The value's placeholder in the help, such as "WxH".
    Argument& shown_as(const std::string& placeholder);

   private:
    friend class Arguments;
    explicit Argument(CLI::Option* option) : option_(option) {}
    CLI::Option* option_;
  };

  Arguments(CLI::App& command, EngineOptions& engine) : command_(command), engine_(engine) {}

  /// `names` is "-o,--output" for an option, or "SCENE" for a positional argument.
  Argument add(const std::string& names, std::string& value, const std::string& help);
  Argument add(const std::string& names, int& value, const std::string& help);
  Argument add(const std::string& names, double& value, const std::string& help);
  /// A positional argument takes all that remain; an option takes one value each time that it is given.
  Argument add(const std::string& names, std::vector<std::string>& values, const std::string& help);
  /// An option that may be given many times.
  Argument add(const std::string& names, Parser parser, const std::string& help);
  void flag(const std::string& names, bool& value, const std::string& help);
  void flag(const std::string& names, const std::function<void()>& when_given, const std::string& help);

  /// The engine's options, for a command that sets more than the shared flags do.
  EngineOptions& engine_options() { return engine_; }

 private:
  CLI::App& command_;
  EngineOptions& engine_;
};

/// An error is printed, and the exit status is then 1.
using Action = std::function<Result<Exit>(const Engine&)>;

Action bench_command(Arguments& arguments);
Action convert_command(Arguments& arguments);
Action dump_command(Arguments& arguments);
Action hit_command(Arguments& arguments);
Action info_command(Arguments& arguments);
Action plugins_check_command(Arguments& arguments);
Action plugins_command(Arguments& arguments);
Action reftest_command(Arguments& arguments);
Action render_command(Arguments& arguments);

}  // namespace smalti::cli
