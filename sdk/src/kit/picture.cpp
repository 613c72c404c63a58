#include "picture.hpp"

#include <algorithm>
#include <cmath>

#include "check.hpp"

namespace smalti::kit {
namespace {

constexpr std::size_t gap = 16;

template <class Number>
Number load(const uint8_t* bytes) {
  Number number;
  std::memcpy(&number, bytes, sizeof number);
  return number;
}

template <class Number>
void store(uint8_t* bytes, Number number) {
  std::memcpy(bytes, &number, sizeof number);
}

std::string spelled(const Rgba& color) {
  return text("(", color[0], ", ", color[1], ", ", color[2], ", ", color[3], ")");
}

}  // namespace

void require_pixel(uint32_t x, uint32_t y, const Rgba& found, const Rgba& expected, int tolerance) {
  if (std::ranges::equal(found, expected, [=](int a, int b) { return std::abs(a - b) <= tolerance; })) return;
  require(false, "pixel (", x, ", ", y, ") is ", spelled(found), ", and should be ", spelled(expected));
}

Picture::Picture(uint32_t width, uint32_t height, smalti_pixel_format format, uint8_t filling)
    : shape_{nullptr, std::size_t{width} * sdk::pixel_bytes(format) + gap, width, height, format},
      filling_(filling),
      bytes_(shape_.stride * height, filling) {}

smalti_pixels Picture::view() {
  smalti_pixels pixels = shape_;
  pixels.data = bytes_.data();
  return pixels;
}

std::string Picture::rows() const {
  std::string rows;
  for (uint32_t y = 0; y < height(); ++y)
    rows.append(reinterpret_cast<const char*>(&bytes_[y * shape_.stride]), sdk::row_bytes(shape_));
  return rows;
}

void Picture::require_padding_untouched() const {
  for (uint32_t y = 0; y < height(); ++y)
    require(std::ranges::count(memory().subspan((y + 1) * shape_.stride - gap, gap), filling_) == gap,
            "it wrote past the end of row ", y, "; rows are a stride apart");
}

std::size_t Picture::offset_of(uint32_t x, uint32_t y, int channel) const {
  const bool reversed = format() == SMALTI_PIXEL_BGR8 || format() == SMALTI_PIXEL_BGRA8;
  const int color_place = !sdk::has_color(format()) ? 0 : reversed ? 2 - channel : channel;
  const std::size_t place = channel == 3 ? sdk::channel_count(format()) - 1 : color_place;
  return y * shape_.stride + std::size_t{x} * sdk::pixel_bytes(format()) +
         place * sdk::sample_bytes(format());
}

void Picture::set(uint32_t x, uint32_t y, const Rgba& color) {
  for (const int channel : {0, 2, 1, 3}) {
    if (channel == 3 && !sdk::has_alpha(format())) continue;
    uint8_t* sample = &bytes_[offset_of(x, y, channel)];
    switch (sdk::sample_bytes(format())) {
      case 1: store(sample, static_cast<uint8_t>(color[channel])); break;
      case 2: store(sample, static_cast<uint16_t>(color[channel] * 257)); break;
      default: store(sample, static_cast<float>(color[channel]) / 255);
    }
  }
}

void Picture::make_sample_bytes_differ() {
  if (sdk::sample_bytes(format()) != 2) return;
  for (uint32_t y = 0; y < height(); ++y) {
    for (std::size_t offset = 0; offset < sdk::row_bytes(shape_); offset += 2) {
      uint8_t* sample = &bytes_[y * shape_.stride + offset];
      const int value = load<uint16_t>(sample);
      if (value != 0 && value != 0xffff)
        store(sample, static_cast<uint16_t>(value + (value < 0x8000 ? 85 : -85)));
    }
  }
}

Rgba Picture::at(uint32_t x, uint32_t y) const {
  Rgba color{0, 0, 0, 255};
  for (int channel = 0; channel < (sdk::has_alpha(format()) ? 4 : 3); ++channel) {
    const uint8_t* sample = &bytes_[offset_of(x, y, channel)];
    switch (sdk::sample_bytes(format())) {
      case 1: color[channel] = *sample; break;
      case 2: color[channel] = (load<uint16_t>(sample) + 128) / 257; break;
      default: color[channel] = static_cast<int>(std::lround(load<float>(sample) * 255));
    }
  }
  return color;
}

}  // namespace smalti::kit
