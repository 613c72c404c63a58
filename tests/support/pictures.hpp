// Painting display lists, and reading the pixels.
#pragma once

#include <smalti/renderer.hpp>

#include <array>

#include "support/images.hpp"

namespace smalti::test {

using Rgba = std::array<int, 4>;

inline constexpr Color red = Color::rgb(0xff0000), green = Color::rgb(0x00ff00), blue = Color::rgb(0x0000ff);
inline constexpr Rgba red_pixel{255, 0, 0, 255}, green_pixel{0, 255, 0, 255}, blue_pixel{0, 0, 255, 255};
inline constexpr Rgba white_pixel{255, 255, 255, 255}, black_pixel{0, 0, 0, 255};

inline const Engine& shared_engine() {
  static const Engine engine = must(Engine::create({.threads = 2}));
  return engine;
}

inline RawImage picture_of(const DisplayList& list, Size size = {100, 100}, double scale = 1,
                           Color background = white) {
  return must(shared_engine().render(list, {size, scale, background}));
}

inline Rgba pixel_at(const RawImage& image, int x, int y) {
  const std::uint8_t* p = image.row(static_cast<std::uint32_t>(y)) + 4 * x;
  return {p[0], p[1], p[2], p[3]};
}

/// The least and the greatest value of one channel in a rectangle, or in the whole picture.
inline std::pair<int, int> channel_range(const RawImage& image, int channel, PixelRect rect = {}) {
  if (rect.width == 0) rect = {0, 0, static_cast<int>(image.width()), static_cast<int>(image.height())};
  std::pair range{255, 0};
  for (int y = rect.y; y < rect.y + rect.height; ++y) {
    for (int x = rect.x; x < rect.x + rect.width; ++x) {
      const int value = pixel_at(image, x, y)[channel];
      range = {std::min(range.first, value), std::max(range.second, value)};
    }
  }
  return range;
}

/// How many pixels' worth of opaque paint the list puts on a transparent canvas.
inline double painted_area(const DisplayList& list, Size size = {100, 100}, double scale = 1) {
  const RawImage image = picture_of(list, size, scale, transparent);
  double sum = 0;
  for (std::size_t i = 3; i < image.bytes().size(); i += 4) sum += image.bytes()[i];
  return sum / 255;
}

inline int difference(const RawImage& a, const RawImage& b) {
  return largest_difference(samples_of(a), samples_of(b));
}

inline Path path_of(std::string_view svg_data) {
  return must(Path::parse(svg_data));
}

inline Document document_with(const DisplayList& list, Size size = {100, 100}, double scale = 1) {
  Document document(shared_engine());
  must(document.apply(Transaction().set_display_list(list).set_viewport({size, scale})));
  return document;
}

/// A renderer with a buffer that it keeps, as an app's window would have.
struct Screen {
  Renderer renderer = must(Renderer::create(shared_engine()));
  RawImage image;

  FrameReport show(const Document& document) {
    const bool kept = image.size() == document.frame_size();
    if (!kept) image = must(RawImage::allocate(document.frame_size()));
    return must(renderer.render(document, Target::of(image, kept ? 1 : 0)));
  }
};

inline RawImage fresh_picture(const Document& document) {
  return must(must(Renderer::create(shared_engine())).render(document));
}

/// A file that a program wrote, as premultiplied RGBA8.
inline RawImage picture_in(const Workspace& folder, const std::string& name) {
  const RawImage stored = must(shared_engine().images().decode_pixels(folder.read(name)));
  return must(stored.converted(PixelFormat::rgba8, Alpha::premultiplied));
}

}  // namespace smalti::test
