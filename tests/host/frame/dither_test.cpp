#include <cmath>

#include "support/pictures.hpp"

namespace smalti::test {
namespace {

/// Of one channel, over 16 pixels from (x, y) in steps of (dx, dy).
double mean_of_16(const RawImage& image, int channel, int x, int y, int dx, int dy) {
  double sum = 0;
  for (int i = 0; i < 16; ++i) sum += pixel_at(image, x + i * dx, y + i * dy)[channel];
  return sum / 16;
}

}  // namespace

TEST_CASE("a faint gradient on a dark ground is right to a fraction of a level, so it has no bands") {
  const bool across = GENERATE(false, true), has_ramp = GENERATE(false, true);
  Gradient fade{LinearGradient{{}, across ? Point{100, 0} : Point{0, 100}},
                {{0, Color::rgb(0x785aff, 0.12F)}, {1, transparent}}};
  // The same line through many stops takes the lookup table.
  for (int i = 1; has_ramp && i < 8; ++i)
    fade.stops.insert(fade.stops.end() - 1,
                      {i / 8.0, Color::rgb(0x785aff, 0.015F * static_cast<float>(8 - i))});
  const RawImage image =
      picture_of(DisplayList().rect({0, 0, 100, 100}, fade), {100, 100}, 1, Color::rgb(0x0b0d12));
  double worst = 0;
  for (int i = 0; i < 100; ++i) {
    const double alpha = 0.12 * (1 - (i + 0.5) / 100);
    const double red_level = across ? mean_of_16(image, 0, i, 5, 0, 1) : mean_of_16(image, 0, 5, i, 1, 0);
    worst = std::max(worst, std::abs(red_level - std::lerp(0x0b, 0x78, alpha)));
  }
  CHECK(worst < 0.1);
}

TEST_CASE("forty faint gradients stack without coloured stripes") {
  const Gradient fade{LinearGradient{{}, {0, 100}}, {{0, Color::rgb(0x3c78c8, 0.04F)}, {0.6, transparent}}};
  DisplayList list;
  for (int i = 0; i < 40; ++i) list.rect({0, 0, 100, 100}, fade);
  const RawImage image = picture_of(list);
  double worst = 0;
  for (int y = 0; y < 100; ++y) {
    const double rest = std::pow(1 - 0.04 * std::max(0.0, 1 - (y + 0.5) / 60), 40);
    for (int channel = 0; channel < 3; ++channel) {
      const double exact = std::lerp(std::array{0x3c, 0x78, 0xc8}[channel], 255, rest);
      worst = std::max(worst, std::abs(mean_of_16(image, channel, 0, y, 1, 0) - exact));
    }
  }
  CHECK(worst < 5);
}

TEST_CASE("dithering leaves a gradient's flat and transparent parts exact") {
  const Color slate = Color::rgb(0x3579bd), ground = Color::rgb(0xfe8001);
  const Gradient stripes{LinearGradient{{}, {100, 0}},
                         {{0, slate}, {0.5, slate}, {0.5, transparent}, {1, transparent}}};
  CHECK(picture_of(DisplayList().rect({0, 0, 100, 100}, stripes), {100, 100}, 1, ground) ==
        picture_of(DisplayList().rect({0, 0, 50, 100}, slate), {100, 100}, 1, ground));
}

}  // namespace smalti::test
