#include <fmt/format.h>

#include "console.hpp"
#include "reftest/comparison.hpp"
#include "reftest/list.hpp"
#include "reftest/report.hpp"
#include "scene_input.hpp"

namespace smalti::cli {
namespace {

struct ReftestOptions {
  std::string list, report;
  LoadOptions scene;
  DrawOptions draw;
};

struct ImagePair {
  RawImage test, reference;
};

bool is_scene(const std::filesystem::path& path) {
  std::string extension = path.extension().string();
  for (char& c : extension) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return extension == ".yaml" || extension == ".yml" || extension == ".json";
}

Result<RawImage> render_or_decode(const Engine& engine, Renderer& renderer, const std::filesystem::path& path,
                                  const LoadOptions& options) {
  const auto bytes = engine.read_resource(path, is_scene(path) ? &Limits::scene_bytes : &Limits::file_bytes);
  SMALTI_TRY(bytes);
  if (!is_scene(path)) {
    const auto stored = engine.images().decode_pixels(*bytes, {.name = path.string()});
    SMALTI_TRY(stored);
    return stored->converted(PixelFormat::rgba8, Alpha::premultiplied);
  }
  const auto scene = LoadedScene::parse(engine, as_text(*bytes), path.string(), path.parent_path(), options);
  SMALTI_TRY(scene);
  const auto document = scene->document(engine);
  SMALTI_TRY(document);
  return renderer.render(*document);
}

/// Fails unless the two can be compared.
Result<ImagePair> load_images(const Engine& engine, Renderer& renderer, const Reftest& reftest,
                              LoadOptions options) {
  options.scale *= reftest.scale;
  auto test = render_or_decode(engine, renderer, reftest.test, options);
  SMALTI_TRY(test);
  auto reference = render_or_decode(engine, renderer, reftest.reference, options);
  SMALTI_TRY(reference);
  const PixelSize got = test->size(), wanted = reference->size();
  if (is_scene(reftest.reference) ? got != wanted : got.width < wanted.width || got.height < wanted.height) {
    return failure(ErrorCode::bad_dimensions,
                   fmt::format("the test is {}x{}, and the reference {}x{}", got.width, got.height,
                               wanted.width, wanted.height));
  }
  return ImagePair{std::move(*test), std::move(*reference)};
}

/// Empty if the reftest passes.
std::string failure_reason(const Reftest& reftest, const ImagePair& pictures) {
  const auto [levels, pixels] = compare(pictures.test, pictures.reference);
  const bool match = levels <= reftest.fuzzy_levels && pixels <= reftest.fuzzy_pixels;
  if (match == reftest.must_match) return {};
  return match ? "the pictures match" : fmt::format("{} pixels differ, by up to {} levels", pixels, levels);
}

Result<> show_pictures(ReftestReport& report, const ImagePair& pictures) {
  SMALTI_TRY(report.add_picture("Test", pictures.test));
  SMALTI_TRY(report.add_picture("Reference", pictures.reference));
  return report.add_picture("Difference", difference_image(pictures.test, pictures.reference));
}

Result<Exit> run_reftests(const Engine& engine, const ReftestOptions& options) {
  const auto reftests = read_reftest_list(engine, options.list);
  SMALTI_TRY(reftests);
  if (reftests->empty())
    return failure(ErrorCode::invalid_argument, input_display_name(options.list) + " names no tests");
  auto renderer = make_renderer(engine, options.draw);
  SMALTI_TRY(renderer);

  std::FILE* const console = options.report == "-" ? stderr : stdout;
  ReftestReport report(engine);
  std::size_t failed = 0;
  for (const Reftest& reftest : *reftests) {
    const auto pictures = load_images(engine, *renderer, reftest, options.scene);
    const std::string failure_text = pictures ? failure_reason(reftest, *pictures) : pictures.error().message;
    if (failure_text.empty()) continue;
    ++failed;
    fmt::print(console, "FAIL {}: {}\n", reftest.title(), failure_text);
    report.add_failure(reftest.title(), failure_text);
    if (pictures && !options.report.empty()) SMALTI_TRY(show_pictures(report, *pictures));
  }
  const std::string summary = fmt::format("{} passed, {} failed", reftests->size() - failed, failed);
  fmt::print(console, "{}\n", summary);
  if (!options.report.empty()) {
    const std::string page =
        report.page(input_display_name(options.list) + " on " + renderer->backend(), summary);
    SMALTI_TRY(write_output(options.report, Bytes(page.begin(), page.end())));
  }
  return failed == 0 ? Exit::success : Exit::failure;
}

}  // namespace

Action reftest_command(Arguments& arguments) {
  const auto options = std::make_shared<ReftestOptions>();
  arguments.add("LIST", options->list, "The reftest.list, or - for standard input").required();
  arguments
      .add("-o,--report", options->report,
           "Write an HTML page with each failure's test, reference and difference")
      .shown_as("FILE");
  add_scene_flags(arguments, options->scene);
  add_draw_flags(arguments, options->draw);
  return [options](const Engine& engine) { return run_reftests(engine, *options); };
}

}  // namespace smalti::cli
