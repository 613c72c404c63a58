#include "wrench/resources.hpp"

#include <smalti/yuv.hpp>

namespace smalti::formats::wrench {
namespace {

using Pixel = std::array<std::uint8_t, 4>;

template <class PixelAt>
RawImage filled(RawImage image, PixelAt pixel_at) {
  for (std::uint32_t y = 0; y < image.height(); ++y) {
    for (std::uint32_t x = 0; x < image.width(); ++x) std::ranges::copy(pixel_at(x, y), image.row(y) + 4 * x);
  }
  return image;
}

std::uint32_t whole_argument(const Call& call, std::size_t index, double fallback = 0) {
  return whole_number(call.where, call.number(index, fallback));
}

YuvPlane channel_of(const RawImage& image, std::size_t channel) {
  return {image.bytes().subspan(channel), image.stride(), 4};
}

}  // namespace

Bytes Resources::read(DataNode name) const {
  return name.expect(engine_.read_resource(folder_ / trimmed(name.text())));
}

void Resources::count(DataNode where, PixelSize size) {
  where.expect(engine_.limits().check(size, "the image"));
  pixels_ += std::uint64_t{size.width} * size.height;
  where.expect(engine_.limits().check(&Limits::image_pixels, pixels_, "the pixels of the images so far"));
}

RawImage Resources::allocate(DataNode where, PixelSize size) {
  count(where, size);
  return where.expect(RawImage::allocate(size, PixelFormat::rgba8, Alpha::premultiplied, engine_.limits()));
}

RawImage Resources::decode(DataNode name) {
  const DecodeOptions options{.ignore_profile = true, .name = std::string(name.text())};
  const RawImage stored = name.expect(engine_.images().decode_pixels(read(name), options));
  count(name, stored.size());
  return name.expect(stored.converted(PixelFormat::rgba8, Alpha::premultiplied));
}

RawImage Resources::checkerboard(const Call& call, Pixel first_square) {
  const bool square = call.arguments.size() <= 3;
  call.expect_arguments(square ? 3 : 5, square ? 3 : 5);
  const std::uint32_t border = whole_argument(call, 0);
  const PixelSize cell{whole_argument(call, 1), whole_argument(call, square ? 1 : 2)};
  const auto length = [&](std::uint32_t cell_length, std::size_t count_index) {
    return whole_number(call.where, 2.0 * border + 1.0 * cell_length * whole_argument(call, count_index));
  };
  const PixelSize size{length(cell.width, square ? 2 : 3), length(cell.height, square ? 2 : 4)};
  return filled(allocate(call.where, size), [&](std::uint32_t x, std::uint32_t y) {
    if (x < border || y < border || x >= size.width - border || y >= size.height - border)
      return Pixel{255, 0, 0, 255};
    const bool is_first = ((x - border) / cell.width + (y - border) / cell.height) % 2 == 0;
    return is_first ? first_square : Pixel{255, 255, 255, 255};
  });
}

RawImage Resources::xy_gradient(const Call& call) {
  call.expect_arguments(0, 2);
  const PixelSize size{whole_argument(call, 0, 1000), whole_argument(call, 1, 1000)};
  return filled(allocate(call.where, size), [size](std::uint32_t x, std::uint32_t y) {
    const double peak = x % 100 < 3 || y % 100 < 3 ? 0.9 * 255 : 255;
    return Pixel{static_cast<std::uint8_t>(peak * x / size.width), 0,
                 static_cast<std::uint8_t>(peak * y / size.height), 255};
  });
}

Resources::Image Resources::make_image(DataNode name) {
  const auto at_intrinsic_size = [](RawImage pixels) {
    const Size size{1.0 * pixels.width(), 1.0 * pixels.height()};
    return Image{std::move(pixels), size};
  };
  std::string_view text = name.text();
  const auto calls = [text](std::string_view pattern) {
    return trimmed(text.substr(0, text.find('('))) == pattern;
  };
  if (calls("checkerboard"))
    return at_intrinsic_size(checkerboard(Call::take(name, text), {127, 127, 127, 255}));
  if (calls("transparent-checkerboard")) return at_intrinsic_size(checkerboard(Call::take(name, text), {}));
  if (calls("xy-gradient")) return at_intrinsic_size(xy_gradient(Call::take(name, text)));
  if (!calls("solid-color")) return at_intrinsic_size(decode(name));

  const Call call = Call::take(name, text);
  call.expect_arguments(0, 6);
  RawImage pixel = allocate(name, {1, 1});
  for (std::size_t i = 0; i < 4; ++i)
    pixel.bytes()[i] = static_cast<std::uint8_t>(std::min(whole_argument(call, i, 255), 255U));
  return {std::move(pixel), {call.number(4, 1000), call.number(5, 1000)}};
}

const Resources::Image& Resources::image(DataNode name) {
  const auto known = images_.find(name.text());
  return known != images_.end() ? known->second : images_[name.text()] = make_image(name);
}

ImageRef Resources::mask(DataNode name) {
  if (const auto known = masks_.find(name.text()); known != masks_.end()) return known->second;
  const RawImage& source = *image(name).pixels.raster();
  return masks_[name.text()] = filled(allocate(name, source.size()), [&](std::uint32_t x, std::uint32_t y) {
           return Pixel{0, 0, 0, source.row(y)[4 * x]};
         });
}

ImageRef Resources::yuv_image(const Keys& item) {
  enum class Layout { planar, nv12, interleaved };
  const auto layout = static_cast<Layout>(item.choice("format", {"planar", "nv12", "interleaved"}));
  const auto plane = [&](std::string_view key) -> const RawImage& {
    return *image(item[key]).pixels.raster();
  };
  const RawImage& y = plane(layout == Layout::interleaved ? "src" : "src-y");
  const RawImage& u =
      layout == Layout::interleaved ? y : plane(layout == Layout::planar ? "src-u" : "src-uv");
  const RawImage& v = layout == Layout::planar ? plane("src-v") : u;
  // The channels that hold Y, Cb and Cr in each layout.
  constexpr std::array<std::size_t, 3> channels[] = {{0, 0, 0}, {0, 0, 1}, {1, 2, 0}};
  const auto [luma, blue, red] = channels[static_cast<std::size_t>(layout)];
  const PixelSize subsampling{(y.width() + u.width() - 1) / u.width(),
                              (y.height() + u.height() - 1) / u.height()};
  count(item.node(), y.size());
  const YuvFrame frame{y.size(), channel_of(y, luma), channel_of(u, blue), channel_of(v, red), subsampling};
  return item.node().expect(image_from_yuv(frame, engine_.limits()));
}

Font Resources::font(const Keys& item, const FontSynthesis& synthesis) {
  const std::optional<DataNode> file = item.find("font"), family = item.find("family");
  if (!file) {
    const TextStyle style{.families = {std::string(family ? family->text() : "serif")}};
    return item.node().expect(engine_.fonts().find(style, synthesis));
  }
  const std::tuple key(file->text(), synthesis.bold, synthesis.italic_degrees);
  if (const auto known = fonts_.find(key); known != fonts_.end()) return known->second;
  const FaceOptions options{.name = std::string(file->text()), .synthesis = synthesis};
  return fonts_.emplace(key, file->expect(engine_.fonts().open(read(*file), options))).first->second;
}

}  // namespace smalti::formats::wrench
