#include "base/out_of_memory.hpp"
#include "image/decoded_scalable.hpp"

namespace smalti {
namespace {

using detail::ImageReader;
using RuntimePointer = std::shared_ptr<detail::Runtime>;

/// Opens the file for `use`, and names the file in any error.
template <class T, class Use>
Result<T> with_reader(const RuntimePointer& runtime, ByteView file, const DecodeOptions& options,
                      const Use& use) {
  Result<T> result = detail::run_limited(runtime->limits, [&]() -> Result<T> {
    auto reader = ImageReader::open(runtime, file, options);
    SMALTI_TRY(reader);
    return use(*reader);
  });
  if (!result && !options.name.empty()) result.error().message.insert(0, options.name + ": ");
  return result;
}

Result<RawImage> first_frame(ImageReader& reader, const Limits& limits) {
  const ImageInfo info = reader.info();
  if (!info.scalable)
    return reader.read_frame().map([](ImageReader::Frame&& frame) { return std::move(frame.pixels); });
  auto pixels = RawImage::allocate(info.size, PixelFormat::rgba8, Alpha::premultiplied, limits);
  SMALTI_TRY(pixels);
  SMALTI_TRY(reader.rasterize({}, {0, 0, 1.0 * info.size.width, 1.0 * info.size.height}, *pixels));
  return pixels->converted(PixelFormat::rgba8, Alpha::straight);
}

Result<ImageRef> first_image(const RuntimePointer& runtime, ImageReader& reader, ByteView file,
                             const DecodeOptions& options) {
  if (!reader.info().scalable) return first_frame(reader, runtime->limits);
  return detail::keep_scalable(std::move(reader), file, options.name);
}

Result<Animation> all_frames(ImageReader& reader, const Limits& limits) {
  const ImageInfo info = reader.info();
  SMALTI_TRY(limits.check(info.size, "the image"));
  std::uint64_t pixels = 0;
  if (__builtin_mul_overflow(std::uint64_t{info.size.width} * info.size.height, info.frame_count, &pixels))
    pixels = UINT64_MAX;
  SMALTI_TRY(limits.check(&Limits::image_pixels, pixels, "the number of pixels in all its frames"));

  Animation animation{.play_count = reader.play_count()};
  while (animation.frames.size() < info.frame_count) {
    auto frame = reader.read_frame();
    SMALTI_TRY(frame);
    const std::chrono::milliseconds delay(frame->delay_ms <= 10 ? 100 : frame->delay_ms);
    animation.frames.push_back({std::move(frame->pixels), delay});
  }
  return animation;
}

}  // namespace

Result<ImageRef> Images::load(const std::filesystem::path& path, DecodeOptions options) const {
  const auto file = read_file(path, runtime_->limits);
  SMALTI_TRY(file);
  if (options.name.empty()) options.name = path.string();
  return decode(*file, options);
}

Result<ImageRef> Images::decode(ByteView file, const DecodeOptions& options) const {
  return with_reader<ImageRef>(runtime_, file, options, [&](ImageReader& reader) {
    return first_image(runtime_, reader, file, options);
  });
}

Result<RawImage> Images::decode_pixels(ByteView file, const DecodeOptions& options) const {
  return with_reader<RawImage>(runtime_, file, options,
                               [&](ImageReader& reader) { return first_frame(reader, runtime_->limits); });
}

Result<Animation> Images::decode_animation(ByteView file, const DecodeOptions& options) const {
  return with_reader<Animation>(runtime_, file, options, [&](ImageReader& reader) -> Result<Animation> {
    if (const ImageInfo info = reader.info(); info.frame_count > 1 && !info.scalable)
      return all_frames(reader, runtime_->limits);
    const auto still = first_image(runtime_, reader, file, options);
    SMALTI_TRY(still);
    return Animation{.frames = {{*still}}};
  });
}

Result<ImageInfo> Images::probe(ByteView file, const DecodeOptions& options) const {
  return with_reader<ImageInfo>(runtime_, file, options, [](ImageReader& reader) { return reader.info(); });
}

}  // namespace smalti
