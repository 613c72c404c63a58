#include <fmt/format.h>

#include "console.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

struct HitOptions {
  std::string input;
  Point point;
  bool json = false;
  LoadOptions scene;
};

std::string_view kind_of(HitTag tag) {
  static constexpr std::array<std::string_view, 8> parts{
      "vertical-track",   "vertical-thumb",   "up-button",   "down-button",
      "horizontal-track", "horizontal-thumb", "left-button", "right-button"};
  switch (tag.kind & 0xff00) {
    case HitTag::scrollbar_part: return parts[tag.kind % parts.size()];
    case HitTag::scroll_container: return "scroll-container";
    default: return "node";
  }
}

Result<Exit> hit(const Engine& engine, const HitOptions& options) {
  const auto input = load_scene(engine, options.input, options.scene);
  SMALTI_TRY(input);
  const auto document = input->document(engine);
  SMALTI_TRY(document);
  std::vector<std::string> lines;
  for (const Hit& found : document->hit_test(options.point)) {
    const std::string id = input->id_of(found), &pipeline = found.pipeline.text();
    const auto [x, y] = found.local_point;
    lines.push_back(options.json
                        ? fmt::format(R"({{"id": {}, "kind": "{}", "x": {:g}, "y": {:g}, "pipeline": {}}})",
                                      json_string(id), kind_of(found.tag), x, y, json_string(pipeline))
                        : fmt::format("{} {} at {:g},{:g}{}{}\n", id, kind_of(found.tag), x, y,
                                      pipeline.empty() ? "" : " in ", pipeline));
  }
  fmt::print("{}", options.json ? "[" + join(lines, ",\n ") + "]\n" : join(lines, ""));
  return Exit::success;
}

}  // namespace

Action hit_command(Arguments& arguments) {
  const auto options = std::make_shared<HitOptions>();
  arguments.add("SCENE", options->input, "The scene file, or - for standard input").required();
  arguments.add("X", options->point.x, "In CSS pixels").required();
  arguments.add("Y", options->point.y, "In CSS pixels").required();
  arguments.flag("--json", options->json, "Print a JSON array");
  add_scene_flags(arguments, options->scene);
  return [options](const Engine& engine) { return hit(engine, *options); };
}

}  // namespace smalti::cli
