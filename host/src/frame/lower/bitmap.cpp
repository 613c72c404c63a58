#include "frame/lower/bitmap.hpp"

#include <fmt/format.h>

#include "image/bitmap_cache.hpp"

namespace smalti::detail {
namespace {

Result<ImageRef> find_image(const Snapshot& snapshot, const ImagePattern& pattern) {
  if (const auto* image = std::get_if<ImageRef>(&pattern.image)) return *image;
  const auto& key = std::get<ImageKey>(pattern.image);
  if (const ImageRef* found = snapshot.images.find(key)) return *found;
  return failure(ErrorCode::not_found, fmt::format("no image has the key '{}'", key.text()));
}

PixelSize wanted_size(const ImageRef& image, Size drawn) {
  // A scalable image is enlarged beyond this as a raster would be, which bounds its cost.
  constexpr double max_pixels = 1 << 25, max_side = 16384;
  const double scale = image.kind() == ImageRef::Kind::raster
                           ? 1
                           : std::min(1.0, std::sqrt(max_pixels / (drawn.width * drawn.height)));
  const auto side = [&](double length) {
    return static_cast<std::uint32_t>(std::clamp(round_whole(length * scale), 1.0, max_side));
  };
  return {side(drawn.width), side(drawn.height)};
}

/// Runs a callback, and passes a texture through the hook.
Result<ImageRef> current_picture(FrameContext& context, const ImageRef& held, PixelSize wanted) {
  const bool is_callback = held.kind() == ImageRef::Kind::callback;
  if (is_callback || held.texture() != nullptr) context.recorder.mark_volatile();
  auto image = is_callback ? context.callbacks.run(context.node, held, wanted) : held;
  if (!image || image->texture() == nullptr || !context.show_texture) return image;
  const TextureUse use = is_callback ? TextureUse{context.node, held.content_hash()}
                                     : TextureUse{{ExternalImageId::Kind::content, held.content_hash()}};
  return context.show_texture(use, *image);
}

/// A callback's picture may have another size than the one that the pattern's source counts in.
PixelRect source_pixels(const ImagePattern& pattern, const Rect& part, PixelSize nominal, PixelSize real) {
  const Size own{1.0 * nominal.width, 1.0 * nominal.height};
  const Rect source = pattern.source.empty() ? Rect{0, 0, own.width, own.height} : pattern.source;
  const Rect crop = (Affine::scaling(real.width / own.width, real.height / own.height) *
                     Affine{source.width, 0, 0, source.height, source.x, source.y})
                        .apply(part);
  const auto edge = [](double at) { return sdk::floor_pixel(round_whole(at)); };
  return {edge(crop.x), edge(crop.y), std::max(1, edge(crop.right()) - edge(crop.x)),
          std::max(1, edge(crop.bottom()) - edge(crop.y))};
}

smalti_bitmap add_texture(Frame& frame, const ImageRef& image, PixelRect source, PixelSize wanted) {
  const std::optional<BitmapPlan> plan = plan_bitmap(image, source, wanted);
  if (!plan) return {};
  const GlTexture& texture = *image.texture();
  const auto [x, y, width, height] = plan->source;
  frame.textures.push_back({.key = plan->key,
                            .width = plan->size.width,
                            .height = plan->size.height,
                            .texture = {texture.name, 0, texture.size.width, texture.size.height},
                            .source = {x, y, x + width, y + height},
                            .straight_alpha = texture.alpha == Alpha::straight ? 1U : 0U});
  if (texture.owner) frame.held.push_back(texture.owner);
  return {.key = plan->key, .width = plan->size.width, .height = plan->size.height};
}

}  // namespace

Result<smalti_bitmap> find_bitmap(FrameContext& context, const ImagePattern& pattern, const Rect& part,
                                  Size drawn) {
  const auto held = find_image(context.snapshot, pattern);
  SMALTI_TRY(held);
  if (held->size().width == 0 || held->size().height == 0) return smalti_bitmap{};
  PixelSize wanted = wanted_size(*held, drawn);
  const auto image = current_picture(context, *held, wanted);
  SMALTI_TRY(image);
  const PixelRect source = source_pixels(pattern, part, held->size(), image->size());
  if (pattern.rendering == ImageRendering::pixelated && image->scalable() == nullptr) wanted = image->size();
  if (image->texture() != nullptr) return add_texture(context.frame, *image, source, wanted);

  auto bitmap = context.bitmaps.get(*image, source, wanted);
  SMALTI_TRY(bitmap);
  if (*bitmap == nullptr) return smalti_bitmap{};
  const smalti_bitmap view = (*bitmap)->view;
  context.frame.held.push_back(std::move(*bitmap));
  return view;
}

}  // namespace smalti::detail
