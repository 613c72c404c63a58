// Times the codec plugins against direct calls to their libraries, on the picture that it is given.
#include <smalti/engine.hpp>

#include <cstdio>

#include <jpeglib.h>
#include <png.h>
#include <webp/decode.h>

namespace {

using namespace smalti;
using Pixels = std::unique_ptr<std::uint8_t[]>;

Pixels allocate_rgb(std::size_t width, std::size_t height) {
  return std::make_unique_for_overwrite<std::uint8_t[]>(width * height * 3);
}

Pixels libpng_decode(const Bytes& file) {
  png_image png{.version = PNG_IMAGE_VERSION};
  png_image_begin_read_from_memory(&png, file.data(), file.size());
  png.format = PNG_FORMAT_RGB;
  Pixels pixels = allocate_rgb(png.width, png.height);
  png_image_finish_read(&png, nullptr, pixels.get(), 0, nullptr);
  return pixels;
}

Pixels libjpeg_decode(const Bytes& file) {
  jpeg_decompress_struct jpeg;
  jpeg_error_mgr errors;
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_decompress(&jpeg);
  jpeg_mem_src(&jpeg, file.data(), file.size());
  jpeg_read_header(&jpeg, TRUE);
  jpeg_start_decompress(&jpeg);
  Pixels pixels = allocate_rgb(jpeg.output_width, jpeg.output_height);
  while (jpeg.output_scanline < jpeg.output_height) {
    JSAMPROW row = &pixels[std::size_t{3} * jpeg.output_width * jpeg.output_scanline];
    jpeg_read_scanlines(&jpeg, &row, 1);
  }
  jpeg_destroy_decompress(&jpeg);
  return pixels;
}

Pixels libwebp_decode(const Bytes& file) {
  int width = 0, height = 0;
  WebPGetInfo(file.data(), file.size(), &width, &height);
  Pixels pixels = allocate_rgb(width, height);
  WebPDecodeRGBInto(file.data(), file.size(), pixels.get(), std::size_t{3} * width * height, 3 * width);
  return pixels;
}

std::size_t libpng_encoded_size(const RawImage& rgb) {
  png_image png{
      .version = PNG_IMAGE_VERSION, .width = rgb.width(), .height = rgb.height(), .format = PNG_FORMAT_RGB};
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  const auto file = std::make_unique_for_overwrite<std::uint8_t[]>(size);
  png_image_write_to_memory(&png, file.get(), &size, 0, rgb.row(0), 0, nullptr);
  return size;
}

/// The two take turns, so that a busy machine slows both alike, and each one's best time counts.
void compare(const char* name, int rounds, const std::function<void()>& plugin,
             const std::function<void()>& direct, const char* first = "plugin",
             const char* second = "library") {
  const auto time = [](const std::function<void()>& work, double& best_ms) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best_ms = std::min(
        best_ms, std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  };
  double plugin_ms = 1e9, direct_ms = 1e9;
  for (int round = 0; round < rounds; ++round) {
    time(plugin, plugin_ms);
    time(direct, direct_ms);
  }
  std::printf("%-12s %s %7.2f ms   %s %7.2f ms   ratio %.3f\n", name, first, plugin_ms, second, direct_ms,
              plugin_ms / direct_ms);
}

Bytes sample_file(const Images& images, const RawImage& rgb, const std::string& format) {
  return images.encode(rgb, format, format == "png" ? EncodeOptions{} : EncodeOptions{.quality = 85}).value();
}

void compare_decoding(const Images& images, const RawImage& rgb, const std::string& format,
                      Pixels (*direct)(const Bytes&)) {
  const Bytes file = sample_file(images, rgb, format);
  if (const RawImage ours = images.decode_pixels(file).value();
      !std::equal(ours.bytes().begin(), ours.bytes().end(), direct(file).get()))
    throw std::runtime_error("the plugin and the library disagree about " + format);
  compare(("decode " + format).c_str(), 20, [&] { images.decode(file).value(); }, [&] { direct(file); });
}

}  // namespace

int main(int argc, char** argv) {
  const Images images = Engine::create().value().images();
  const auto file =
      argc == 2 ? read_file(argv[1]) : failure(ErrorCode::invalid_argument, "usage: bench-codecs IMAGE");
  const auto picture = file.and_then([&](const Bytes& bytes) { return images.decode_pixels(bytes); });
  if (!picture) {
    std::fprintf(stderr, "%s\n", picture.error().message.c_str());
    return 1;
  }
  const RawImage rgb = picture->converted(PixelFormat::rgb8).value();
  compare_decoding(images, rgb, "png", libpng_decode);
  compare_decoding(images, rgb, "jpeg", libjpeg_decode);
  compare_decoding(images, rgb, "webp", libwebp_decode);

  const Images isolated = Engine::create({.isolation = Isolation::all}).value().images();
  for (const std::string format : {"png", "jpeg", "webp"}) {
    const Bytes encoded = sample_file(images, rgb, format);
    compare(("isolate " + format).c_str(), 100, [&] { isolated.decode(encoded).value(); },
            [&] { images.decode(encoded).value(); }, "worker", "in-app ");
  }
  const auto decode_svg = [](Isolation isolation) {
    constexpr std::string_view svg =
        "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'><circle r='9'/></svg>";
    return [codecs = Engine::create({.isolation = isolation}).value().images(),
            bytes = Bytes(svg.begin(), svg.end())] { codecs.decode_pixels(bytes).value(); };
  };
  compare("SVG icon", 30, decode_svg(Isolation::all), decode_svg(Isolation::off), "worker", "in-app ");
  compare(
      "first icon", 10, [&] { decode_svg(Isolation::all)(); }, [&] { decode_svg(Isolation::off)(); },
      "worker", "in-app ");

  // The plugin starts from what a renderer gives it.
  const RawImage frame = rgb.converted(PixelFormat::rgba8, Alpha::premultiplied).value();
  std::size_t ours = 0, theirs = 0;
  compare(
      "encode png", 5, [&] { ours = images.encode(frame, "png").value().size(); },
      [&] { theirs = libpng_encoded_size(rgb); });
  std::printf("%-12s plugin %7zu kB   library %7zu kB\n", "its size", ours / 1000, theirs / 1000);
}
