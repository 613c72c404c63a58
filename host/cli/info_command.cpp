#include "console.hpp"

#include <fmt/format.h>

#include <cmath>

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

std::string axes_of(const smalti_font_info& info, bool json) {
  std::string list;
  for (const auto& [tag, min_value, initial, max_value] : std::span(info.axes, info.axis_count)) {
    std::string name;
    for (const int shift : {24, 16, 8, 0}) name += static_cast<char>(tag >> shift & 0x7f);
    if (!list.empty()) list += ", ";
    list += json ? fmt::format(R"({{"tag": {}, "min": {}, "default": {}, "max": {}}})", json_string(name),
                               min_value, initial, max_value)
                 : fmt::format("{} {} to {} ({})", name, min_value, max_value, initial);
  }
  return list.empty() && !json ? "none" : list;
}

/// For a collection, the first face.
void print_font(const Font& font, bool json) {
  const smalti_font_info& info = font.info();
  const auto units = [&info](float ems) { return std::lround(ems * static_cast<float>(info.units_per_em)); };
  const smalti_font_metrics& metrics = info.metrics;
  if (json)
    fmt::print(
        R"({{"format": {}, "family": {}, "style": {}, "postscript_name": {}, "faces": {}, "glyphs": {}, )"
        R"("units_per_em": {}, "ascent": {}, "descent": {}, "line_gap": {}, "color": {}, "axes": [{}], )"
        R"("named_instances": {}}})"
        "\n",
        json_string(info.format), json_string(info.family), json_string(info.style),
        json_string(info.postscript_name), info.face_count, info.glyph_count, info.units_per_em,
        units(metrics.ascent), units(metrics.descent), units(metrics.line_gap), font.has_color(),
        axes_of(info, true), info.named_instance_count);
  else
    fmt::print(
        "format: {}\nfamily: {}\nstyle: {}\nPostScript name: {}\nfaces: {}\nglyphs: {}\nunits per em: {}\n"
        "ascent: {}\ndescent: {}\nline gap: {}\ncolour: {}\naxes: {}\nnamed instances: {}\n",
        info.format, info.family, info.style, info.postscript_name, info.face_count, info.glyph_count,
        info.units_per_em, units(metrics.ascent), units(metrics.descent), units(metrics.line_gap),
        font.has_color() ? "yes" : "no", axes_of(info, false), info.named_instance_count);
}

Result<Exit> show_info(const Engine& engine, const InfoOptions& options) {
  const auto file = read_input(options.file, engine.limits());
  SMALTI_TRY(file);
  const auto image = engine.images().probe(*file, {.name = input_display_name(options.file)});
  if (image) {
    print_image(*image, options.json);
    return Exit::success;
  }
  const auto font = engine.fonts().open(*file, {.name = input_display_name(options.file)});
  if (!font) return failure(font.error().code == ErrorCode::corrupt_data ? font.error() : image.error());
  print_font(*font, options.json);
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
