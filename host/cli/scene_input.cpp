#include "scene_input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "console.hpp"

namespace smalti::cli {
namespace {

/// Two numbers with `separator` between them.
std::optional<Point> parse_pair(std::string_view text, char separator) {
  Point pair;
  const char* end = text.data() + text.size();
  const auto first = std::from_chars(text.data(), text.data() + text.size(), pair.x);
  if (first.ec != std::errc() || first.ptr == end || *first.ptr != separator) return std::nullopt;
  const auto second = std::from_chars(first.ptr + 1, end, pair.y);
  return second.ec == std::errc() && second.ptr == end && std::isfinite(pair.x + pair.y) ? std::optional(pair)
                                                                                         : std::nullopt;
}

Result<> parse_size(const std::string& text, LoadOptions& options) {
  std::string numbers = text;
  options.auto_width = numbers.starts_with("autox");
  options.auto_height = numbers.ends_with("xauto");
  if (options.auto_height) numbers.replace(numbers.size() - 4, 4, "1");
  if (options.auto_width) numbers.replace(0, 4, "1");
  const auto pair = parse_pair(numbers, 'x');
  if (!pair || pair->x <= 0 || pair->y <= 0) {
    return failure(ErrorCode::invalid_argument,
                   fmt::format("'{}' is not a size such as 800x600 or 800xauto", text));
  }
  options.size = Size{pair->x, pair->y};
  return {};
}

Result<> parse_scroll(const std::string& text, LoadOptions& options) {
  const std::size_t equals = text.rfind('=');
  const auto offset =
      equals == std::string::npos ? std::nullopt : parse_pair(std::string_view(text).substr(equals + 1), ',');
  if (!offset)
    return failure(ErrorCode::invalid_argument,
                   fmt::format("'{}' is not an offset such as feed=0,120", text));
  options.scrolls.emplace_back(text.substr(0, equals), *offset);
  return {};
}

Result<> parse_overlays(std::string_view text, DrawOptions& options) {
  static constexpr std::array<std::pair<std::string_view, Overlay>, 6> kinds{
      {{"primitives", Overlay::primitives},
       {"clips", Overlay::clips},
       {"spaces", Overlay::spaces},
       {"hit-areas", Overlay::hit_areas},
       {"tiles", Overlay::tiles},
       {"damage", Overlay::damage}}};
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find(','));
    text.remove_prefix(std::min(word.size() + 1, text.size()));
    const auto* kind = std::ranges::find_if(kinds, [word](const auto& known) { return known.first == word; });
    if (kind == kinds.end()) {
      std::vector<std::string> names(kinds.size());
      std::ranges::transform(kinds, names.begin(), [](const auto& known) { return known.first; });
      return failure(ErrorCode::invalid_argument,
                     fmt::format("'{}' is not one of {}", word, join(names, ", ")));
    }
    options.overlays = options.overlays | kind->second;
  }
  return {};
}

Result<> parse_fxaa(std::string_view text, DrawOptions& options) {
  if (text == "enabled")
    options.fxaa = Fxaa::enabled();
  else if (text == "high-quality")
    options.fxaa = Fxaa::high_quality();
  else if (text == "balanced")
    options.fxaa = Fxaa::balanced();
  else if (text == "performance")
    options.fxaa = Fxaa::performance();
  else
    return failure(ErrorCode::invalid_argument,
                   fmt::format("'{}' is not one of enabled, high-quality, balanced, performance", text));
  return {};
}

/// `names` are those of the enumeration's values, in their order.
template <class Enum>
Result<> parse_choice(std::string_view text, const std::array<std::string_view, 3>& names, Enum& choice) {
  const auto found = std::ranges::find(names, text);
  if (found == names.end()) {
    return failure(ErrorCode::invalid_argument,
                   fmt::format("'{}' is not one of {}, {}, {}", text, names[0], names[1], names[2]));
  }
  choice = static_cast<Enum>(found - names.begin());
  return {};
}

}  // namespace

void add_scene_flags(Arguments& arguments, LoadOptions& options) {
  arguments.add("--scale", options.scale, "Device pixels per CSS pixel").within(0.001, 1000);
  arguments
      .add(
          "--size", [&options](const std::string& text) { return parse_size(text, options); },
          "The canvas, in place of the scene's own. A side may be auto")
      .shown_as("WxH");
  arguments
      .add(
          "--scroll", [&options](const std::string& text) { return parse_scroll(text, options); },
          "Scroll the box with this id")
      .shown_as("ID=X,Y");
}

void add_draw_flags(Arguments& arguments, DrawOptions& options) {
  arguments.add("--backend", options.backend, "The backend plugin: cpu, gl or auto").shown_as("ID");
  arguments
      .add(
          "--debug", [&options](const std::string& text) { return parse_overlays(text, options); },
          "Outline any of primitives, clips, spaces, hit-areas, tiles and damage")
      .shown_as("KIND,...");
  arguments
      .add(
          "--fxaa", [&options](const std::string& text) { return parse_fxaa(text, options); },
          "On gl, smooth the frame: enabled, high-quality, balanced or performance")
      .shown_as("PRESET");
  arguments
      .add(
          "--hinting",
          [&options](const std::string& text) {
            return parse_choice(text, {"none", "slight", "full"}, options.text.hinting);
          },
          "Fit glyphs to the pixel grid: none, slight or full")
      .shown_as("MODE");
  arguments
      .add(
          "--lcd",
          [&options](const std::string& text) {
            return parse_choice(text, {"none", "rgb", "bgr"}, options.text.lcd);
          },
          "Anti-alias text by the screen's subpixels: none, rgb or bgr")
      .shown_as("ORDER");
}

Result<LoadedScene> load_scene(const Engine& engine, const std::string& name, const LoadOptions& options) {
  if (name != "-") return LoadedScene::read(engine, name, options);
  const auto bytes = read_input(name, engine.limits(), &Limits::scene_bytes);
  SMALTI_TRY(bytes);
  return LoadedScene::parse(engine, as_text(*bytes), input_display_name(name), {}, options);
}

Result<Renderer> make_renderer(const Engine& engine, const DrawOptions& options) {
  auto renderer = Renderer::create(engine, {.backend = options.backend});
  SMALTI_TRY(renderer);
  renderer->set_overlays(options.overlays);
  renderer->set_text_rendering(options.text);
  SMALTI_TRY(renderer->set_fxaa(options.fxaa));
  return renderer;
}

Result<> prepare_canvas(Document& document, Viewport viewport, const DrawOptions& options) {
  if (options.text.lcd == TextRendering::Lcd::none) return {};
  viewport.background = white;
  return document.apply(Transaction().set_viewport(viewport));
}

}  // namespace smalti::cli
