#include <fmt/format.h>
#include <strings.h>
#include <unistd.h>
#include <smalti/deadline.hpp>

#include <map>

#include "console.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

struct RenderOptions {
  std::vector<std::string> scenes;
  std::string output, folder, format;
  int quality = 0;
  LoadOptions scene;
  DrawOptions draw;
};

/// One line of a terminal, which is rewritten. Elsewhere it shows nothing.
class ProgressBar {
 public:
  explicit ProgressBar(std::size_t total) : total_(total), shown_(isatty(STDERR_FILENO) != 0) {}

  void show(std::size_t done) const {
    constexpr std::size_t width = 30;
    if (shown_)
      fmt::print(stderr, "\r[{:<{}}] {}/{}\r", std::string(done * width / total_, '#'), width, done, total_);
  }
  void erase() const {
    if (shown_) fmt::print(stderr, "\r\x1b[K");
  }

 private:
  std::size_t total_;
  bool shown_;
};

/// A backend that writes files is used for its own format, which is also the default.
bool wants_backend_file(const Renderer& renderer, const std::string& output, const std::string& format) {
  const std::string own = renderer.file_extension();
  if (own.empty()) return false;
  if (!format.empty()) return strcasecmp(format.c_str(), own.c_str()) == 0;
  return output == "-" ||
         strcasecmp(std::filesystem::path(output).extension().c_str(), ("." + own).c_str()) == 0;
}

Result<> render_one(const Engine& engine, Renderer& renderer, const std::string& scene,
                    const std::string& output, const RenderOptions& options) {
  const Deadline deadline(engine.limits());
  Viewport viewport;
  auto document = load_scene(engine, scene, options.scene).and_then([&](LoadedScene&& input) {
    viewport = input.viewport();
    return std::move(input).document(engine);
  });
  SMALTI_TRY(document);
  SMALTI_TRY(prepare_canvas(*document, viewport, options.draw));
  const auto in_scene = [&scene](const Error& error) {
    return Error{error.code, fmt::format("{}: {}", input_display_name(scene), error.message)};
  };
  if (wants_backend_file(renderer, output, options.format)) {
    if (options.quality > 0)
      engine.log(LogLevel::warning, "render", "the backend writes this file itself, so --quality is ignored");
    const auto file = renderer.render_file(*document).map_error(in_scene);
    SMALTI_TRY(file);
    return write_output(output, *file);
  }
  const auto image = renderer.render(*document).map_error(in_scene);
  SMALTI_TRY(image);
  EncodeOptions encoding;
  if (options.quality > 0) encoding.quality = options.quality;
  return write_image(engine, *image, output, encoding, options.format);
}

Result<Exit> render_many(const Engine& engine, Renderer& renderer, const RenderOptions& options) {
  std::string extension = options.format.empty() ? renderer.file_extension() : options.format;
  if (extension.empty()) extension = "png";
  std::vector<std::string> outputs;
  std::map<std::string, std::string> scene_of;
  for (const std::string& scene : options.scenes) {
    const std::string stem = scene == "-" ? "scene" : std::filesystem::path(scene).stem().string();
    outputs.push_back(std::filesystem::path(options.folder) / fmt::format("{}.{}", stem, extension));
    if (const auto [other, fresh] = scene_of.emplace(outputs.back(), scene); !fresh) {
      return usage_error(
          fmt::format("{} and {} would both be written to {}", other->second, scene, outputs.back()));
    }
  }
  std::error_code error;
  std::filesystem::create_directories(options.folder, error);
  if (error)
    return failure(ErrorCode::io,
                   fmt::format("cannot make the folder {}: {}", options.folder, error.message()));

  std::vector<std::string> failed;
  const ProgressBar progress(outputs.size());
  for (std::size_t i = 0; i < outputs.size(); ++i) {
    progress.show(i);
    const auto rendered = render_one(engine, renderer, options.scenes[i], outputs[i], options);
    progress.erase();
    if (rendered) continue;
    print_error(rendered.error().message);
    failed.push_back(options.scenes[i]);
  }
  fmt::print(stderr, "{} rendered, {} failed{}{}\n", outputs.size() - failed.size(), failed.size(),
             failed.empty() ? "" : ": ", join(failed, ", "));
  return failed.empty() ? Exit::success : Exit::failure;
}

Result<Exit> render(const Engine& engine, const RenderOptions& options) {
  if (options.output.empty() == options.folder.empty())
    return usage_error("give either -o OUT or --out-dir DIR");
  if (options.folder.empty() && options.scenes.size() > 1)
    return usage_error("-o takes one scene; use --out-dir for several");
  auto renderer = make_renderer(engine, options.draw);
  SMALTI_TRY(renderer);
  if (!options.folder.empty()) return render_many(engine, *renderer, options);
  SMALTI_TRY(render_one(engine, *renderer, options.scenes[0], options.output, options));
  return Exit::success;
}

}  // namespace

Action render_command(Arguments& arguments) {
  const auto options = std::make_shared<RenderOptions>();
  arguments.add("SCENE", options->scenes, "The scene files, or - for standard input").required();
  arguments.add("-o,--output", options->output, "The image to write, or - for standard output")
      .shown_as("OUT");
  arguments.add("--out-dir", options->folder, "Write each picture here, under its scene's name")
      .shown_as("DIR");
  arguments.add("--format", options->format, "The format to write; by default OUT's extension, or png")
      .shown_as("EXTENSION");
  arguments.add("--quality", options->quality, "From 1 to 100, for JPEG and WebP").within(1, 100);
  add_scene_flags(arguments, options->scene);
  add_draw_flags(arguments, options->draw);
  return [options](const Engine& engine) { return render(engine, *options); };
}

}  // namespace smalti::cli
