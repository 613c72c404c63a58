#include <fmt/core.h>

#include "console.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

struct DumpOptions {
  std::string input, stage = "list";
  SceneOptions scene;
};

Result<std::string> describe_frame(const Engine& engine, const SceneInput& input) {
  const auto document = input.document(engine);
  SMALTI_TRY(document);
  return document->describe_frame();
}

Result<std::string> describe_pipelines(const SceneInput& input, bool as_scenes) {
  std::string text;
  for (const auto& [id, list] : input.lists()) {
    const auto part =
        as_scenes ? translate(list).map([](const Scene& scene) { return describe(scene); }) : describe(list);
    SMALTI_TRY(part);
    text += id.empty() ? *part : fmt::format("\npipeline '{}'\n{}", id.text(), *part);
  }
  return text;
}

Result<Exit> dump(const Engine& engine, const DumpOptions& options) {
  const auto input = SceneInput::read(engine, options.input, options.scene);
  SMALTI_TRY(input);
  const auto text = options.stage == "frame" ? describe_frame(engine, *input)
                                             : describe_pipelines(*input, options.stage == "scene");
  SMALTI_TRY(text);
  fmt::print("{}", *text);
  return Exit::success;
}

}  // namespace

Action dump_command(Arguments& arguments) {
  const auto options = std::make_shared<DumpOptions>();
  arguments.add("SCENE", options->input, "The scene file, or - for standard input").required();
  arguments.add("--stage", options->stage, "What to show; by default the display list")
      .one_of({"list", "scene", "frame"});
  add_scene_flags(arguments, options->scene);
  return [options](const Engine& engine) { return dump(engine, *options); };
}

}  // namespace smalti::cli
