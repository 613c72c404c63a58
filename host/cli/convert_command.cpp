#include "console.hpp"

#include <fmt/format.h>
#include <smalti/deadline.hpp>

namespace smalti::cli {
namespace {

struct ConvertOptions {
  std::string input, output, format, pixel_format;
  int quality = 0;
  bool ignore_profile = false;
};

std::vector<std::string> pixel_format_names() {
  std::vector<std::string> names;
  for (int format = 0; format <= static_cast<int>(PixelFormat::rgbaf32); ++format)
    names.emplace_back(name_of(static_cast<PixelFormat>(format)));
  return names;
}

Result<Exit> convert(const Engine& engine, const ConvertOptions& options) {
  const Deadline deadline(engine.limits());
  const auto file = read_input(options.input, engine.limits());
  SMALTI_TRY(file);
  const DecodeOptions decoding{.ignore_profile = options.ignore_profile,
                               .name = input_display_name(options.input)};
  auto image = engine.images().decode_pixels(*file, decoding);
  SMALTI_TRY(image);
  if (const auto info = engine.images().probe(*file, decoding); info && info->frame_count > 1)
    engine.log(
        LogLevel::warning, "image",
        fmt::format("{} has {} frames, and only the first is converted", decoding.name, info->frame_count));

  if (const auto format = pixel_format_named(options.pixel_format); format && *format != image->format())
    image = image->converted(*format);
  SMALTI_TRY(image);
  EncodeOptions encoding;
  if (options.quality > 0) encoding.quality = options.quality;
  SMALTI_TRY(write_image(engine, *image, options.output, encoding, options.format));
  return Exit::success;
}

}  // namespace

Action convert_command(Arguments& arguments) {
  const auto options = std::make_shared<ConvertOptions>();
  arguments.add("IN", options->input, "The image to read, or - for standard input").required();
  arguments.add("OUT", options->output, "The image to write, or - for standard output").required();
  arguments.add("--format", options->format, "The format to write; by default OUT's extension, or png for -")
      .shown_as("EXTENSION");
  arguments.add("--quality", options->quality, "From 1 to 100, for JPEG (90) and WebP (lossless without it)")
      .within(1, 100);
  arguments.add("--pixel-format", options->pixel_format, "Convert the pixels to this before encoding")
      .one_of(pixel_format_names());
  arguments.flag("--ignore-profile", options->ignore_profile,
                 "Keep the stored samples: apply no ICC profile or gamma");
  return [options](const Engine& engine) { return convert(engine, *options); };
}

}  // namespace smalti::cli
