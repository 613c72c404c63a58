#include "console.hpp"

#include <fmt/core.h>

namespace smalti::cli {
namespace {

struct InfoOptions {
  std::string file;
  bool json = false;
};

void print_image(const ImageInfo& info, bool json) {
  if (json)
    fmt::print(R"({{"format": {}, "width": {}, "height": {}, "pixel_format": "{}", "frames": {}, )"
               R"("orientation": {}, "profile": {}, "scalable": {}}})"
               "\n",
               json_string(info.format), info.size.width, info.size.height, name_of(info.pixel_format),
               info.frame_count, info.orientation, info.has_profile, info.scalable);
  else
    fmt::print(
        "format: {}\nsize: {}x{}\npixel format: {}\nframes: {}\norientation: {}\nprofile: {}\nscalable: {}\n",
        info.format, info.size.width, info.size.height, name_of(info.pixel_format), info.frame_count,
        info.orientation, info.has_profile ? "yes" : "no", info.scalable ? "yes" : "no");
}

Result<Exit> show_info(const Engine& engine, const InfoOptions& options) {
  const auto file = read_input(options.file, engine.limits());
  SMALTI_TRY(file);
  const auto image = engine.images().probe(*file, {.name = input_title(options.file)});
  SMALTI_TRY(image);
  print_image(*image, options.json);
  return Exit::success;
}

}  // namespace

Action info_command(Arguments& arguments) {
  const auto options = std::make_shared<InfoOptions>();
  arguments.add("FILE", options->file, "The file, or - for standard input").required();
  arguments.flag("--json", options->json, "Print JSON");
  return [options](const Engine& engine) { return show_info(engine, *options); };
}

}  // namespace smalti::cli
