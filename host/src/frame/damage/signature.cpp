#include "frame/damage/signature.hpp"

#include <smalti/sdk/clips.hpp>
#include <smalti/sdk/pixel_rect.hpp>

#include <bit>

#include "base/hash.hpp"

namespace smalti::detail {
namespace {

class Signer {
 public:
  explicit Signer(const smalti_frame& frame) : frame_(frame) {}

  Signature sign(const smalti_item& item) const {
    Signature signature{.bounds = item.bounds, .origin = origin_of(item)};
    Hasher hasher;
    add_item(hasher, item, signature.origin);
    signature.hash = hasher.value();
    return signature;
  }

  const smalti_layer* layer_of(const smalti_item& item) const {
    return item.figure.paint_kind == SMALTI_PAINT_LAYER ? &frame_.layers[item.figure.paint] : nullptr;
  }

  /// A layer with no shape has no origin that moves with it, and borrows one.
  smalti_pixel_point origin_of(const smalti_item& item) const {
    const smalti_layer* layer = layer_of(item);
    if (layer == nullptr || item.figure.shape_kind != SMALTI_SHAPE_ALL) return item.figure.origin;
    return item.clips.count > 0 ? frame_.clips[item.clips.first].origin
                                : smalti_pixel_point{layer->area.left, layer->area.top};
  }

  void add_filters(Hasher& hasher, smalti_range filters) const {
    for (const smalti_filter& filter : std::span(frame_.filters + filters.first, filters.count)) {
      const std::size_t values = filter.kind == SMALTI_FILTER_MATRIX  ? 20
                                 : filter.kind == SMALTI_FILTER_TABLE ? 1024
                                                                      : 0;
      hasher.add(filter.kind, filter.sigma, filter.offset, filter.color)
          .add_all(std::span(frame_.filter_values + filter.values, values));
    }
  }

  void add_shape(Hasher& hasher, const smalti_figure& figure) const {
    if (figure.transform != SMALTI_NONE) hasher.add(frame_.transforms[figure.transform]);
    switch (figure.shape_kind) {
      case SMALTI_SHAPE_BOX: hasher.add(frame_.boxes[figure.shape]); break;
      case SMALTI_SHAPE_RING: hasher.add(frame_.boxes[figure.shape], frame_.boxes[figure.shape + 1]); break;
      case SMALTI_SHAPE_SHADOW: hasher.add(frame_.shadows[figure.shape]); break;
      case SMALTI_SHAPE_PATH:
        hasher.add(frame_.paths[figure.shape].key, frame_.paths[figure.shape].fill_rule);
        break;
      case SMALTI_SHAPE_GLYPHS: hasher.add(frame_.glyph_runs[figure.shape].key); break;
      default: break;
    }
  }

  void add_paint(Hasher& hasher, const smalti_figure& figure, smalti_pixel_point base) const {
    if (figure.paint_kind == SMALTI_PAINT_GRADIENT) {
      const smalti_gradient& g = frame_.gradients[figure.paint];
      hasher.add(g.tiling, g.kind, g.origin, g.vector, g.scale, g.bias, g.repeats, g.stops_key);
    } else if (figure.paint_kind == SMALTI_PAINT_IMAGE) {
      const smalti_image& image = frame_.images[figure.paint];
      hasher.add(image.tiling, image.sampling, image.bitmap.key);
    } else if (figure.paint_kind == SMALTI_PAINT_BACKDROP) {
      const smalti_backdrop& backdrop = frame_.backdrops[figure.paint];
      add_filters(hasher.add(backdrop.surfaces_out, sdk::moved(backdrop.area, -base.x, -base.y)),
                  backdrop.filters);
    } else if (figure.paint_kind == SMALTI_PAINT_LAYER) {
      const smalti_layer& layer = frame_.layers[figure.paint];
      add_filters(hasher.add(layer.kind, layer.blend_mode, layer.to_layer), layer.filters);
    }
  }

  void add_figure(Hasher& hasher, const smalti_figure& figure, smalti_pixel_point base) const {
    const bool needs_origin = figure.shape_kind != SMALTI_SHAPE_ALL ||
                              figure.paint_kind == SMALTI_PAINT_GRADIENT ||
                              figure.paint_kind == SMALTI_PAINT_IMAGE;
    hasher.add(std::array{
        needs_origin ? figure.origin.x - base.x : 0, needs_origin ? figure.origin.y - base.y : 0,
        figure.shape_kind | figure.paint_kind << 4 | figure.flags << 8, std::bit_cast<int>(figure.color)});
    add_shape(hasher, figure);
    add_paint(hasher, figure, base);
  }

  void add_item(Hasher& hasher, const smalti_item& item, smalti_pixel_point base) const {
    add_figure(hasher, item.figure, base);
    for (std::uint32_t i = 0; i < item.clips.count; ++i)
      add_figure(hasher, frame_.clips[item.clips.first + i], base);
  }

  void add_items(Hasher& hasher, std::uint32_t first, std::uint32_t end, smalti_pixel_point base) const {
    for (std::uint32_t i = first; i < end; i = sdk::item_end(frame_, i)) {
      const smalti_item& item = frame_.items[i];
      add_item(hasher.add(sdk::moved(item.bounds, -base.x, -base.y)), item, base);
      const smalti_layer* layer = layer_of(item);
      if (layer == nullptr) continue;
      const smalti_pixel_point inner = layer->kind == SMALTI_LAYER_PROJECTED ? smalti_pixel_point{} : base;
      hasher.add(sdk::moved(layer->area, -inner.x, -inner.y), layer->item_count);
      add_items(hasher, i + 1, sdk::item_end(frame_, i), inner);
    }
  }

  /// The hole of a ring or of an inverted box.
  smalti_pixel_rect hole_of(const smalti_figure& figure, const smalti_pixel_rect& bounds) const {
    const bool ring = figure.shape_kind == SMALTI_SHAPE_RING && figure.flags == 0;
    const bool outside = figure.shape_kind == SMALTI_SHAPE_BOX && figure.flags == SMALTI_FIGURE_INVERTED;
    if (figure.transform != SMALTI_NONE || !(ring || outside)) return {};
    return sdk::solid_part(frame_.boxes[figure.shape + (ring ? 1 : 0)], figure.origin, bounds);
  }

  void find_uniform_part(const smalti_item& item, Signature& signature) const {
    const smalti_figure& figure = item.figure;
    signature.uniform = hole_of(figure, item.bounds);
    if (!sdk::is_empty(signature.uniform) ||
        (figure.paint_kind != SMALTI_PAINT_COLOR && layer_of(item) == nullptr))
      return;

    signature.uniform = sdk::solid_part(frame_, figure, item.bounds);
    for (const smalti_figure& clip : std::span(frame_.clips + item.clips.first, item.clips.count)) {
      signature.uniform =
          sdk::is_opaque_shape(clip) ? sdk::solid_part(frame_, clip, signature.uniform) : smalti_pixel_rect{};
    }
    Hasher hasher;
    add_paint(hasher.add(figure.color), figure, {});
    signature.uniform_hash = hasher.value() | 2U;
  }

 private:
  const smalti_frame& frame_;
};

}  // namespace

Signature sign_item(const smalti_frame& frame, const smalti_item& item) {
  const Signer signer(frame);
  Signature signature = signer.sign(item);
  signer.find_uniform_part(item, signature);
  signature.uniform_is_opaque = item.figure.paint_kind == SMALTI_PAINT_COLOR && item.figure.color.a == 255 &&
                                signature.uniform_hash != 0;
  signature.nesting = item.figure.paint_kind == SMALTI_PAINT_LAYER ? 1 : 0;
  return signature;
}

Signature sign_layer_end(Signature start) {
  start.hash = ~start.hash;
  if (start.uniform_hash != 0) start.uniform_hash = ~start.uniform_hash;
  start.nesting = -1;
  return start;
}

Signature sign_costly_layer(const smalti_frame& frame, const smalti_item& item,
                            const smalti_pixel_rect& content_bounds, std::uint64_t content_hash) {
  Signature signature = Signer(frame).sign(item);
  const smalti_layer& layer = frame.layers[item.figure.paint];
  const smalti_pixel_point base =
      layer.kind == SMALTI_LAYER_PROJECTED ? smalti_pixel_point{} : signature.origin;
  signature.hash = hash_values(signature.hash, content_hash, sdk::moved(content_bounds, -base.x, -base.y),
                               sdk::moved(layer.area, -base.x, -base.y));
  return signature;
}

std::uint64_t hash_items(const smalti_frame& frame, std::uint32_t first, std::uint32_t end,
                         smalti_pixel_point base) {
  Hasher hasher;
  Signer(frame).add_items(hasher, first, end, base);
  return hasher.value();
}

std::uint64_t hash_filters(const smalti_frame& frame, smalti_range filters) {
  Hasher hasher;
  Signer(frame).add_filters(hasher, filters);
  return hasher.value();
}

}  // namespace smalti::detail
