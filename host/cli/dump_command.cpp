#include <fmt/format.h>

#include "console.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

struct DumpOptions {
  std::string input, stage;
  bool json = false;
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

/// Appends a line for the element, if it has a box, and for each inside it.
void describe_boxes(const LayoutTree& tree, LayoutNode node, std::size_t depth, bool json,
                    std::vector<std::string>& lines) {
  if (tree.is_text(node)) return;
  if (const std::optional<Rect> rect = tree.rect(node)) {
    const std::string& id = tree[node].box.id;
    // Adding zero turns -0 into 0.
    const auto [x, y, width, height] = rect->translated({0, 0});
    lines.push_back(json ? fmt::format(R"({{{}"x": {}, "y": {}, "width": {}, "height": {}}})",
                                       id.empty() ? "" : "\"id\": " + json_string(id) + ", ", x, y, width,
                                       height)
                         : fmt::format("{:{}}{} {} {} {}{}", "", 2 * depth, x, y, width, height,
                                       id.empty() ? "" : " " + id));
  }
  for (auto child = tree.first_child(node); child; child = tree.next_sibling(*child))
    describe_boxes(tree, *child, depth + 1, json, lines);
}

Result<std::string> describe_layout(LoadedScene& input, bool json) {
  if (input.scene_file() == nullptr)
    return failure(ErrorCode::invalid_argument, "a wrench scene has no layout; use --stage scene or frame");
  std::vector<std::string> lines;
  describe_boxes(*input.scene_file()->layout(), LayoutTree::root(), 0, json, lines);
  return json ? "{\"boxes\": [\n" + join(lines, ",\n") + "\n]}\n" : join(lines, "\n") + "\n";
}

Result<Exit> dump(const Engine& engine, DumpOptions options) {
  const bool is_layout = options.scene.always_lay_out = options.stage == "layout";
  if (options.json && !is_layout) return failure(ErrorCode::invalid_argument, "--json needs --stage layout");
  auto input = load_scene(engine, options.input, options.scene);
  SMALTI_TRY(input);
  const auto text = is_layout                  ? describe_layout(*input, options.json)
                    : options.stage == "frame" ? describe_frame(engine, *input)
                                               : describe_pipelines(*input, options.stage);
  SMALTI_TRY(text);
  fmt::print("{}", *text);
  return Exit::success;
}

}  // namespace

Action dump_command(Arguments& arguments) {
  const auto options = std::make_shared<DumpOptions>();
  arguments.add("SCENE", options->input, "The scene file, or - for standard input").required();
  arguments
      .add("--stage", options->stage, "What to show; by default the display list, or a wrench scene's scene")
      .one_of({"layout", "list", "scene", "frame"});
  arguments.flag("--json", options->json, "Print the layout as one JSON object");
  add_scene_flags(arguments, options->scene);
  return [options](const Engine& engine) { return dump(engine, *options); };
}

}  // namespace smalti::cli
