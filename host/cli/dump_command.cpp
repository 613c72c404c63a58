#include <fmt/format.h>

#include "console.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

struct DumpOptions {
  std::string input, stage;
  LoadOptions scene;
};

Result<std::string> describe_frame(const Engine& engine, const LoadedScene& input) {
  const auto document = input.document(engine);
  SMALTI_TRY(document);
  return document->describe_frame();
}

Result<std::string> describe_pipeline(const LoadedScene::Pipeline& pipeline, std::string_view stage) {
  if (const auto* list = std::get_if<DisplayList>(&pipeline.content))
    return stage == "scene" ? translate(*list).map([](const Scene& scene) { return describe(scene); })
                            : describe(*list);
  if (stage == "list")
    return failure(ErrorCode::invalid_argument,
                   "a wrench scene has no display list; use --stage scene or frame");
  return describe(std::get<Scene>(pipeline.content));
}

Result<std::string> describe_pipelines(const LoadedScene& input, std::string_view stage) {
  std::string text;
  for (const LoadedScene::Pipeline& pipeline : input.pipelines()) {
    const auto part = describe_pipeline(pipeline, stage);
    SMALTI_TRY(part);
    text += pipeline.id.empty() ? *part : fmt::format("\npipeline '{}'\n{}", pipeline.id.text(), *part);
  }
  return text;
}

Result<Exit> dump(const Engine& engine, const DumpOptions& options) {
  const auto input = load_scene(engine, options.input, options.scene);
  SMALTI_TRY(input);
  const auto text =
      options.stage == "frame" ? describe_frame(engine, *input) : describe_pipelines(*input, options.stage);
  SMALTI_TRY(text);
  fmt::print("{}", *text);
  return Exit::success;
}

}  // namespace

Action dump_command(Arguments& arguments) {
  const auto options = std::make_shared<DumpOptions>();
  arguments.add("SCENE", options->input, "The scene file, or - for standard input").required();
  arguments.add("--stage", options->stage, "What to show; by default the first stage that the file has")
      .one_of({"list", "scene", "frame"});
  add_scene_flags(arguments, options->scene);
  return [options](const Engine& engine) { return dump(engine, *options); };
}

}  // namespace smalti::cli
