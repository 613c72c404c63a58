#include <smalti/image_ref.hpp>

#include "base/hash.hpp"
#include "base/out_of_memory.hpp"
#include "base/overloaded.hpp"
#include "image/texture_owner.hpp"

#include <atomic>
#include <chrono>
#include <variant>

namespace smalti {
namespace detail {

struct ImageData {
  using Scalable = std::shared_ptr<const ScalableImage>;
  /// In the order of ImageRef::Kind.
  using Content = std::variant<std::monostate, RawImage, Scalable, GlTexture, ImageRef::Callback>;

  ImageData(PixelSize image_size, Content image_content)
      : size(image_size), content(std::move(image_content)) {}

  std::uint64_t compute_hash() const {
    Hasher hasher;
    hasher.add(size, content.index());
    std::visit(
        Overloaded{
            [](std::monostate) {},
            [&](const RawImage& image) { hasher.add(image.format(), image.alpha()).add_all(image.bytes()); },
            [&](const Scalable& image) { hasher.add(image->content_hash()); },
            // The address and the creation time together are unique.
            [&](const auto&) { hasher.add(reinterpret_cast<std::uintptr_t>(this), created); },
        },
        content);
    return hasher.value();
  }

  PixelSize size;
  Content content;
  std::chrono::steady_clock::time_point created = std::chrono::steady_clock::now();
  /// Computed lazily; 0 until then. Threads that race compute the same value.
  std::atomic<std::uint64_t> hash = 0;
};

}  // namespace detail

using detail::ImageData;

namespace {

NaturalSize natural_size_of(PixelSize size) {
  if (size.width == 0 || size.height == 0) return {size.width, size.height, std::nullopt};
  return {size.width, size.height, 1.0 * size.width / size.height};
}

}  // namespace

NaturalSize ScalableImage::natural_size() const {
  return natural_size_of(size());
}

ImageRef::ImageRef(RawImage pixels) {
  const PixelSize size = pixels.size();
  if (!pixels.bytes().empty()) data_ = std::make_shared<ImageData>(size, std::move(pixels));
}

ImageRef::ImageRef(std::shared_ptr<const ScalableImage> image) {
  if (!image) return;
  const PixelSize size = image->size();
  data_ = std::make_shared<ImageData>(size, std::move(image));
}

ImageRef::ImageRef(GlTexture texture) {
  const PixelSize size = texture.size;
  data_ = std::make_shared<ImageData>(size, std::move(texture));
}

ImageRef::ImageRef(PixelSize size, Callback callback)
    : data_(std::make_shared<ImageData>(
          size, callback ? ImageData::Content(std::move(callback)) : std::monostate())) {}

ImageRef ImageRef::null(PixelSize size) {
  return {size, nullptr};
}

ImageRef::Kind ImageRef::kind() const {
  return data_ ? static_cast<Kind>(data_->content.index()) : Kind::null;
}

PixelSize ImageRef::size() const {
  return data_ ? data_->size : PixelSize{};
}

NaturalSize ImageRef::natural_size() const {
  return scalable() ? scalable()->natural_size() : natural_size_of(size());
}

ImageRef ImageRef::in_viewport(Size viewport) const {
  auto laid_out = scalable() ? scalable()->in_viewport(viewport) : nullptr;
  return laid_out ? ImageRef(std::move(laid_out)) : *this;
}

std::uint64_t ImageRef::content_hash() const {
  if (!data_) return 0;
  std::uint64_t hash = data_->hash.load(std::memory_order_relaxed);
  if (hash == 0) data_->hash.store(hash = data_->compute_hash(), std::memory_order_relaxed);
  return hash;
}

const RawImage* ImageRef::raster() const {
  return data_ ? std::get_if<RawImage>(&data_->content) : nullptr;
}

const ScalableImage* ImageRef::scalable() const {
  return kind() == Kind::scalable ? std::get<ImageData::Scalable>(data_->content).get() : nullptr;
}

const GlTexture* ImageRef::texture() const {
  return data_ ? std::get_if<GlTexture>(&data_->content) : nullptr;
}

Result<ImageRef> ImageRef::resolve(PixelSize wanted) const {
  if (kind() != Kind::callback) return *this;
  auto image = std::get<Callback>(data_->content)(wanted);
  if (image && image->kind() == Kind::callback)
    return failure(ErrorCode::invalid_argument, "an image's callback returned another callback");
  return image;
}

std::optional<RawImage> ImageRef::into_inner() && {
  if (kind() != Kind::raster || data_.use_count() != 1) return std::nullopt;
  // use_count() is a relaxed load. Releasing a copy synchronises with the threads that dropped their handles.
  std::shared_ptr(data_).reset();
  return std::get<RawImage>(std::move(std::exchange(data_, nullptr)->content));
}

Result<ImageRef> ImageRef::deep_copy() const {
  if (const RawImage* pixels = raster())
    return detail::catch_out_of_memory([pixels]() -> Result<ImageRef> { return *pixels; });
  const GlTexture* source = texture();
  if (source == nullptr) return *this;
  if (source->owner) return source->owner->read();
  return failure(ErrorCode::invalid_argument,
                 "GL texture " + std::to_string(source->name) +
                     " is the app's own, so copying it needs GlTools::deep_copy");
}

}  // namespace smalti
