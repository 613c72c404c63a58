#include "frame/damage/signature.hpp"

#include <smalti/sdk/pixel_rect.hpp>

#include <bit>

#include "base/hash.hpp"

namespace smalti::detail {
namespace {

class Signer {
 public:
  Signer(const smalti_frame& frame, std::vector<Signature>& out) : frame_(frame), out_(out) {}

  void sign_items(std::uint32_t first, std::uint32_t end, bool outermost) {
    for (std::uint32_t i = first; i < end; i = sdk::item_end(frame_, i)) {
      const smalti_item& item = frame_.items[i];
      const smalti_layer* layer = layer_of(item);
      Signature signature{.bounds = item.bounds, .origin = origin_of(item)};
      Hasher hasher;
      add_item(hasher, item, signature.origin);
      const bool opens = layer != nullptr && sdk::is_pointwise(frame_, *layer);
      if (layer != nullptr && !opens) add_content(hasher, i, signature.origin);
      signature.hash = hasher.value();
      signature.reads = reads_of(i, opens ? i + 1 : sdk::item_end(frame_, i));
      if (layer == nullptr || opens) find_plain_part(item, signature);
      signature.plain_is_opaque = outermost && item.figure.paint_kind == SMALTI_PAINT_COLOR &&
                                  item.figure.color.a == 255 && signature.plain_hash != 0;
      out_.push_back(signature);
      if (!opens) continue;
      sign_items(i + 1, sdk::item_end(frame_, i), false);
      signature.hash = ~signature.hash;
      if (signature.plain_hash != 0) signature.plain_hash = ~signature.plain_hash;
      out_.push_back(signature);
    }
  }

 private:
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

  void add_content(Hasher& hasher, std::uint32_t layer_item, smalti_pixel_point base) const {
    const smalti_layer& layer = *layer_of(frame_.items[layer_item]);
    if (layer.kind == SMALTI_LAYER_PROJECTED) base = {};
    hasher.add(sdk::moved(layer.area, -base.x, -base.y), layer.item_count);
    for (std::uint32_t i = layer_item + 1; i < sdk::item_end(frame_, layer_item);
         i = sdk::item_end(frame_, i)) {
      const smalti_item& item = frame_.items[i];
      add_item(hasher.add(sdk::moved(item.bounds, -base.x, -base.y)), item, base);
      if (layer_of(item) != nullptr) add_content(hasher, i, base);
    }
  }

  smalti_pixel_rect reads_of(std::uint32_t first, std::uint32_t end) const {
    smalti_pixel_rect reads{};
    for (const smalti_item& item : std::span(frame_.items + first, end - first)) {
      if (item.figure.paint_kind == SMALTI_PAINT_BACKDROP)
        reads = sdk::unite(reads, frame_.backdrops[item.figure.paint].area);
    }
    return reads;
  }

  /// The hole of a ring or of an inverted box.
  smalti_pixel_rect hollow_part(const smalti_figure& figure, const smalti_pixel_rect& bounds) const {
    const bool ring = figure.shape_kind == SMALTI_SHAPE_RING && figure.flags == 0;
    const bool outside = figure.shape_kind == SMALTI_SHAPE_BOX && figure.flags == SMALTI_FIGURE_INVERTED;
    if (figure.transform != SMALTI_NONE || !(ring || outside)) return {};
    return sdk::solid_part(frame_.boxes[figure.shape + (ring ? 1 : 0)], figure.origin, bounds);
  }

  void find_plain_part(const smalti_item& item, Signature& signature) const {
    const smalti_figure& figure = item.figure;
    signature.plain = hollow_part(figure, item.bounds);
    if (!sdk::is_empty(signature.plain) ||
        (figure.paint_kind != SMALTI_PAINT_COLOR && layer_of(item) == nullptr))
      return;

    signature.plain = sdk::solid_part(frame_, figure, item.bounds);
    for (const smalti_figure& clip : std::span(frame_.clips + item.clips.first, item.clips.count)) {
      const bool is_mask = clip.paint_kind != SMALTI_PAINT_COLOR || clip.color.a != 255;
      signature.plain = is_mask ? smalti_pixel_rect{} : sdk::solid_part(frame_, clip, signature.plain);
    }
    Hasher hasher;
    add_paint(hasher.add(figure.color), figure, {});
    signature.plain_hash = hasher.value() | 2U;
  }

  const smalti_frame& frame_;
  std::vector<Signature>& out_;
};

}  // namespace

void sign(const smalti_frame& frame, std::vector<Signature>& out) {
  out.clear();
  Signer(frame, out).sign_items(0, frame.item_count, true);
}

}  // namespace smalti::detail
