#include "program.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

/// Only declares the arguments: the viewer, a program of its own, runs the command.
Action view_command(Arguments& arguments) {
  const auto unused = std::make_shared<std::tuple<std::string, LoadOptions, DrawOptions>>();
  arguments.add("SCENE", std::get<0>(*unused), "The scene file, which is read again whenever it is saved")
      .required();
  add_scene_flags(arguments, std::get<1>(*unused));
  add_draw_flags(arguments, std::get<2>(*unused));
  return [unused](const Engine&) { return Exit::usage; };
}

constexpr Command plugins_commands[] = {{.name = "check",
                                         .summary = "Run the conformance checks on one plugin",
                                         .declare = plugins_check_command,
                                         .has_engine_flags = false}};

constexpr Command commands[] = {
    {"render", "Paint scene files as images", render_command},
    {"convert", "Convert an image to another format", convert_command},
    {"info", "Show an image's or a font's metadata", info_command},
    {"dump", "Show a scene at one stage of the pipeline", dump_command},
    {"hit", "List what lies under a point, topmost first", hit_command},
    {"reftest", "Compare scenes with the references that a list names", reftest_command},
    {"bench", "Time the frames of a scene", bench_command},
    {.name = "view",
     .summary = "Show a scene in a window. Keys: B swaps the backend, 1 to 6 toggle overlays, Q quits",
     .declare = view_command,
     .delegate = "smalti-view"},
    {"plugins", "List the plugins that were found or rejected", plugins_command, plugins_commands,
     std::size(plugins_commands)},
};

}  // namespace

std::span<const Command> smalti_commands() {
  return commands;
}

}  // namespace smalti::cli
