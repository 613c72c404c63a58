#pragma once

#include "support/images.hpp"

namespace smalti::test {

/// An engine that has one codec's built file and the colour converter, and ImageMagick as an outside opinion.
class Codec {
 public:
  explicit Codec(const std::string& id, const Limits& limits = {}, const FontOptions& fonts = {})
      : images(engine_for(id, limits, fonts).images()) {}

  RawImage decode(ByteView file, const DecodeOptions& options = {}) const {
    return must(images.decode_pixels(file, options));
  }

  /// The file that ImageMagick writes. The arguments end with a format, such as "png:".
  Bytes magick(const std::string& arguments) const {
    const auto outcome = work.run("convert " + arguments + "-");
    INFO(outcome.errors);
    REQUIRE(outcome.status == 0);
    return bytes_of(outcome.output);
  }

  /// What ImageMagick reads in a file, as RGBA8.
  Bytes magick_reads(ByteView file, const std::string& extension) const {
    work.write("given." + extension, file);
    return magick("given." + extension + " -auto-orient -depth 8 rgba:");
  }

  /// Has ImageMagick write a file, and checks that both read the same in it.
  void check_reads_magick(const std::string& options, const std::string& extension, int tolerance) const {
    CAPTURE(options);
    const Bytes file = magick("rose: " + options + " " + extension + ":");
    CHECK(largest_difference(rgba_of(decode(file)), magick_reads(file, extension)) <= tolerance);
  }

  Workspace work;
  std::vector<std::string> warnings;
  Images images;

 private:
  Engine engine_for(const std::string& id, const Limits& limits, const FontOptions& fonts) {
    for (const std::string& file : {"smalti-" + id + ".so", std::string("smalti-icc.so")})
      std::filesystem::create_symlink(PLUGINS "/" + file, work / file);
    const auto keep = [this](LogLevel, std::string_view, std::string_view message) {
      warnings.emplace_back(message);
    };
    return must(Engine::create({.plugin_folders = {work.folder()},
                                .default_plugin_folders = false,
                                .limits = limits,
                                .log = {.receiver = keep},
                                .fonts = fonts}));
  }
};

inline Bytes joined(std::initializer_list<Bytes> parts) {
  Bytes all;
  for (const Bytes& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

/// Smooth in every channel, with fewer than 256 colours.
inline RawImage ramp() {
  Bytes samples;
  for (int y = 0; y < 11; ++y)
    for (int x = 0; x < 13; ++x)
      for (const int level : {200 - 3 * x, 90 + 3 * y, 20 + x + y})
        samples.push_back(static_cast<std::uint8_t>(level));
  return image_of({13, 11}, PixelFormat::rgb8, samples);
}

}  // namespace smalti::test
