#include "image/decoded_scalable.hpp"

#include "base/hash.hpp"

#include <smalti/deadline.hpp>

#include <cmath>
#include <mutex>

namespace smalti::detail {
namespace {

/// What a vector image shares with its layouts in other viewports.
struct VectorFile {
  /// `reader` points into it.
  const Bytes bytes;
  const std::uint64_t hash;
  const std::string name;
  ImageReader reader;
  std::timed_mutex mutex;
};

class DecodedScalable final : public ScalableImage {
 public:
  DecodedScalable(std::shared_ptr<VectorFile> file, PixelSize size, NaturalSize natural, Size viewport = {})
      : file_(std::move(file)), size_(size), natural_(natural), viewport_(viewport) {}

  PixelSize size() const override { return size_; }
  std::uint64_t content_hash() const override {
    return Hasher().add(file_->hash, viewport_.width, viewport_.height).value();
  }
  std::size_t memory() const override { return file_->bytes.size(); }
  NaturalSize natural_size() const override { return natural_; }

  Result<> rasterize(const Rect& source, RawImage& into) const override {
    // `size_` is the viewport rounded to whole pixels.
    const double x = viewport_.empty() ? 1 : viewport_.width / size_.width;
    const double y = viewport_.empty() ? 1 : viewport_.height / size_.height;
    // Another thread may be rasterising it, under a later deadline.
    std::unique_lock lock(file_->mutex, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::milliseconds(10))) SMALTI_TRY(Deadline::check());
    Result<> done = file_->reader.rasterize(
        viewport_, {source.x * x, source.y * y, source.width * x, source.height * y}, into);
    if (!done && !file_->name.empty()) done.error().message.insert(0, file_->name + ": ");
    return done;
  }

  std::shared_ptr<const ScalableImage> in_viewport(Size viewport) const override {
    constexpr double shortest = 1e-3, longest = 1e9;
    const auto usable = [](double length) { return length >= shortest && length <= longest; };
    if (!has_viewport || !usable(viewport.width) || !usable(viewport.height)) return nullptr;
    const auto whole = [](double length) {
      return static_cast<std::uint32_t>(std::max(1.0, std::round(length)));
    };
    return std::make_shared<DecodedScalable>(
        file_, PixelSize{whole(viewport.width), whole(viewport.height)},
        NaturalSize{viewport.width, viewport.height, viewport.width / viewport.height}, viewport);
  }

  bool has_viewport = false;

 private:
  std::shared_ptr<VectorFile> file_;
  PixelSize size_;
  NaturalSize natural_;
  /// Empty for the image at its own size.
  Size viewport_;
};

}  // namespace

Result<ImageRef> keep_scalable(ImageReader&& reader, ByteView file, const std::string& name) {
  const std::shared_ptr<VectorFile> kept(new VectorFile{
      {file.begin(), file.end()}, hash_bytes(file.data(), file.size()), name, std::move(reader)});
  SMALTI_TRY(kept->reader.move_file(kept->bytes));
  const auto image =
      std::make_shared<DecodedScalable>(kept, kept->reader.info().size, kept->reader.natural_size());
  image->has_viewport = kept->reader.has_viewport();
  return ImageRef(image);
}

}  // namespace smalti::detail
