#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "console.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

constexpr int warm_up_frames = 3;

struct BenchOptions {
  std::string input, output, mode = "paint";
  int frames = 100;
  bool json = false;
  LoadOptions scene;
  DrawOptions draw;

  bool reuses_pixels() const { return mode == "scroll" || mode == "animate" || mode == "edit"; }
  bool lays_out() const { return mode == "layout" || mode == "edit"; }
};

/// The scene with new copies of its lists, of which a document can reuse nothing.
Transaction rebuilt(const LoadedScene& input) {
  Transaction change = input.transaction();
  for (const auto& [id, content] : input.pipelines()) {
    const auto* list = std::get_if<DisplayList>(&content);
    if (list == nullptr) continue;
    DisplayList copy;
    for (const DisplayList::Item& item : list->items()) {
      if (const auto* primitive = std::get_if<Primitive>(&item)) {
        copy.add(*primitive);
      } else if (const auto* push = std::get_if<std::shared_ptr<const Push>>(&item)) {
        copy.push(**push);
      } else {
        copy.pop();
      }
    }
    change.set_display_list(std::move(copy), id);
  }
  return change;
}

std::optional<LayoutNode> first_text_in(const LayoutTree& tree, LayoutNode node) {
  if (tree.is_text(node)) return node;
  for (auto child = tree.first_child(node); child; child = tree.next_sibling(*child)) {
    if (const std::optional<LayoutNode> found = first_text_in(tree, *child)) return found;
  }
  return std::nullopt;
}

/// Adds a full stop to the scene's first text, or takes it away again.
Result<Transaction> edited(SceneFile& file, const BenchOptions& options, int frame) {
  LayoutTree& tree = *file.layout();
  const std::optional<LayoutNode> node = first_text_in(tree, tree.root());
  if (!node) return failure(ErrorCode::invalid_argument, "--mode edit needs a scene with some text");
  const std::string& text = tree.text(*node);
  tree.set_text(*node, frame % 2 == 1 ? text + "." : text.substr(0, text.size() - 1));
  auto lists = file.paint({.device_scale = options.scene.scale});
  SMALTI_TRY(lists);
  Transaction change;
  change.set_display_list(std::move(lists->front().list));
  return change;
}

/// The change that a mode makes before a frame.
Result<Transaction> change_for(const BenchOptions& options, LoadedScene& input, const Document& document,
                               int frame) {
  if (options.mode == "edit") return edited(*input.scene_file(), options, frame);
  if (options.mode == "rebuild") return rebuilt(input);
  Transaction change;
  if (options.mode == "scroll") {
    // It turns round at each end, so that no frame is idle.
    const auto state = document.scroll_state("feed");
    SMALTI_TRY(state);
    const double range = std::max(state->range.height, 1.0);
    change.scroll_to("feed", {0, std::abs(std::remainder(7.0 * frame, 2 * range))});
  } else if (options.mode == "animate") {
    change.set_transform(transform_key("spinner"), Transform::rotate(6.0 * frame));
    change.set_opacity(opacity_key("spinner"), static_cast<float>(0.7 + 0.3 * std::cos(frame / 10.0)));
  }
  return change;
}

void print_results(const Engine& engine, const BenchOptions& options, const Renderer& renderer,
                   const LayoutTree* layout, std::vector<double> times, const FrameReport& last) {
  std::ranges::sort(times);
  const auto quantile = [&times](double share) {
    return times[static_cast<std::size_t>(std::ceil(share * static_cast<double>(times.size()))) - 1];
  };
  std::vector<std::pair<std::string, std::string>> facts{
      {"frames", std::to_string(times.size())},
      {"threads", std::to_string(engine.threads())},
      {"best_ms", fmt::format("{:.4f}", times.front())},
      {"median_ms", fmt::format("{:.4f}", quantile(0.5))},
      {"p99_ms", fmt::format("{:.4f}", quantile(0.99))},
      {"last_build_ms", fmt::format("{:.4f}", last.build_ms)},
      {"last_draw_ms", fmt::format("{:.4f}", last.draw_ms)},
      {"items", std::to_string(last.items)},
      {"painted_pixels", std::to_string(last.painted_pixels)}};
  if (layout != nullptr) {
    facts.emplace_back("layouts", std::to_string(layout->stats().layouts));
    facts.emplace_back("boxes_written", std::to_string(layout->stats().boxes_written));
  }
  for (const auto& [name, value] : renderer.counters()) facts.emplace_back(name, std::to_string(value));
  fmt::print(fmt::runtime(options.json ? R"({{"mode": "{}", "backend": "{}")" : "{} on {}\n"), options.mode,
             renderer.backend());
  for (const auto& [name, value] : facts) {
    if (options.json) {
      fmt::print(", {}: {}", json_string(name), value);
    } else {
      fmt::print("  {:<20}{}\n", name, value);
    }
  }
  if (options.json) fmt::print("}}\n");
}

Result<Exit> bench(const Engine& engine, BenchOptions options) {
  if (options.mode == "animate") options.scene.animated = {"spinner"};
  options.scene.always_lay_out = options.lays_out();
  auto input = load_scene(engine, options.input, options.scene);
  SMALTI_TRY(input);
  SceneFile* file = input->scene_file();
  if (options.lays_out() && file == nullptr)
    return failure(ErrorCode::invalid_argument, "a wrench scene has no layout");
  LayoutTree* layout = options.lays_out() ? file->layout() : nullptr;
  auto document = input->document(engine);
  SMALTI_TRY(document);
  SMALTI_TRY(prepare_canvas(*document, input->viewport(), options.draw));
  auto renderer = make_renderer(engine, options.draw);
  SMALTI_TRY(renderer);
  auto image = renderer->render(*document);
  SMALTI_TRY(image);

  std::vector<double> times;
  FrameReport last;
  const auto run_frame = [&](int frame) -> Result<> {
    if (options.mode == "layout") {
      layout->forget_layout();
      return file->lay_out(options.scene.scale);
    }
    auto change = change_for(options, *input, *document, frame);
    SMALTI_TRY(change);
    SMALTI_TRY(document->apply(*change));
    return renderer->render(*document, Target::of(*image, options.reuses_pixels() ? 1 : 0))
        .map([&](const FrameReport& report) { last = report; });
  };
  for (int frame = 1; frame <= warm_up_frames + options.frames; ++frame) {
    if (!options.reuses_pixels()) renderer->forget_frames();
    const auto start = std::chrono::steady_clock::now();
    SMALTI_TRY(run_frame(frame));
    if (frame > warm_up_frames)
      times.push_back(
          std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  print_results(engine, options, *renderer, layout, std::move(times), last);
  if (!options.output.empty()) SMALTI_TRY(write_image(engine, *image, options.output));
  return Exit::success;
}

}  // namespace

Action bench_command(Arguments& arguments) {
  const auto options = std::make_shared<BenchOptions>();
  arguments.add("SCENE", options->input, "The scene file, or - for standard input").required();
  arguments.add("--mode", options->mode, "What changes before each frame; by default paint")
      .one_of({"paint", "rebuild", "scroll", "animate", "layout", "edit"});
  arguments.add("--frames", options->frames, "How many frames to time, after warming up")
      .within(1, 10'000'000);
  arguments.add("-o,--output", options->output, "Write the last frame here").shown_as("LAST_FRAME");
  arguments.flag("--json", options->json, "Print one JSON object");
  add_scene_flags(arguments, options->scene);
  add_draw_flags(arguments, options->draw);
  return [options](const Engine& engine) { return bench(engine, *options); };
}

}  // namespace smalti::cli
