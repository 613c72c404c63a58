// Scene files, wrench scenes, CSS values and path data, each through to pixels.
#include <smalti/formats/loaded_scene.hpp>
#include <smalti/or_throw.hpp>

#include "targets.hpp"

namespace smalti::fuzz {
namespace {

Inputs split(std::string_view text, std::string_view separator) {
  Inputs parts;
  while (!text.empty()) {
    parts.emplace_back(text.substr(0, text.find(separator)));
    text.remove_prefix(std::min(parts.back().size() + separator.size(), text.size()));
  }
  return parts;
}

Inputs seeds_in(const char* file, std::string_view separator) {
  const Bytes bytes = or_throw(read_file(std::filesystem::path(SEEDS) / file));
  return split(std::string(bytes.begin(), bytes.end()), separator);
}

bool run_scene(std::string_view text) {
  // The length picks the scale, so that every byte is the file's.
  const LoadOptions options{.scale = text.size() % 2 == 0 ? 1 : 1.25, .size = Size{64, 64}};
  const auto document =
      LoadedScene::parse(small_engine(), text, "scene", SEEDS, options)
          .and_then([](const LoadedScene& scene) { return scene.document(small_engine()); });
  return accepted(document) && show(*document);
}

std::string json_string(std::string_view text) {
  std::string json = "\"";
  for (const char c : text) {
    if (c == '"' || c == '\\') json += '\\';
    json += static_cast<unsigned char>(c) < ' ' ? ' ' : c;
  }
  return json + '"';
}

/// Declarations with " | " between them, for a box with each kind of content.
bool run_css(std::string_view text) {
  std::string style;
  for (const std::string& declaration : split(text, " | ")) {
    const std::size_t colon = declaration.find(':');
    style +=
        json_string(declaration.substr(0, colon)) + ':' + json_string(declaration.substr(colon + 1)) + ',';
  }
  return run_scene(R"({"size": [64, 64], "children": [{)" + style +
                   R"j("box": [4, 4, 50, 40], "text": "ab cd-efgh اب", "children": [
                     {"box": [9, 9, 60, 20], "path": "M0 0L30 5Q9 30 2 9z", "transform": "rotateY(9deg)"}]}, {)j" +
                   style + R"("box": [30, 30, 20, 30], "image": "dots.ppm"}]})");
}

bool run_path(std::string_view data) {
  const Result<Path> path = Path::parse(data);
  if (!accepted(path)) return false;
  const std::size_t choice = data.size();
  DisplayList list;
  list.fill(*path, black, static_cast<FillRule>(choice % 2));
  list.stroke(*path, white,
              {3, static_cast<LineCap>(choice % 3), static_cast<LineJoin>(choice / 3 % 3), 4,
               std::vector<double>(choice / 9 % 2, 5)});
  return accepted(small_engine().render(list, {{64, 64}}));
}

Inputs scene_seeds() {
  Inputs seeds = seeds_in("scenes.yaml", "\n---\n");
  std::string& utf16 = seeds.emplace_back("\xff\xfe");
  for (const char c : std::string_view("size: [9, 9]\r\ntext: ab\r\n")) utf16 += {c, '\0'};
  return seeds;
}

}  // namespace

std::vector<Target> text_targets() {
  return {{"scene", run_scene, scene_seeds},
          {"wrench", run_scene, [] { return seeds_in("wrench.yaml", "\n---\n"); }},
          {"css", run_css, [] { return seeds_in("css.txt", "\n"); }},
          {"path", run_path, [] { return seeds_in("paths.txt", "\n"); }}};
}

}  // namespace smalti::fuzz
