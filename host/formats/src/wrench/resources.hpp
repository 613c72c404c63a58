#pragma once

#include <smalti/engine.hpp>
#include <smalti/font_context.hpp>

#include <map>

#include "wrench/values.hpp"

namespace smalti::formats::wrench {

/// The images and fonts that a scene names, each made once.
class Resources {
 public:
  struct Image {
    /// Premultiplied RGBA8.
    ImageRef pixels;
    /// Its size in the scene. One pixel stands for a plain colour of any size.
    Size size;
  };

  Resources(const Engine& engine, std::filesystem::path folder)
      : engine_(engine), folder_(std::move(folder)) {}

  /// A file, or a pattern such as `checkerboard(2, 16, 16)`.
  const Image& image(DataNode name);
  /// An image whose alpha is the red of the named one.
  ImageRef mask(DataNode name);
  ImageRef yuv_image(const Keys& item);
  /// From the file in `font`, or else the installed `family`.
  Font font(const Keys& item, const FontSynthesis& synthesis);

 private:
  Bytes read(DataNode name) const;
  RawImage decode(DataNode name);
  RawImage allocate(DataNode where, PixelSize size);
  /// The scene holds all its images at once, so one limit covers them together.
  void count(DataNode where, PixelSize size);
  Image make_image(DataNode name);
  RawImage checkerboard(const Call& call, std::array<std::uint8_t, 4> first_square);
  RawImage xy_gradient(const Call& call);

  const Engine& engine_;
  std::filesystem::path folder_;
  std::map<std::string_view, Image> images_;
  std::map<std::string_view, ImageRef> masks_;
  std::map<std::tuple<std::string_view, bool, double>, Font> fonts_;
  std::uint64_t pixels_ = 0;
};

}  // namespace smalti::formats::wrench
