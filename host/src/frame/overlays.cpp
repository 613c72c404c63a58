#include "frame/overlays.hpp"

#include "frame/color.hpp"
#include "frame/damage/region.hpp"
#include "frame/item_writer.hpp"

namespace smalti::detail {
namespace {

Color color_of(Overlay kind) {
  switch (kind) {
    case Overlay::primitives: return Color::rgb(0x2563eb, 0.8F);
    case Overlay::clips: return Color::rgb(0xd946ef);
    case Overlay::spaces: return Color::rgb(0xf97316);
    case Overlay::hit_areas: return Color::rgb(0x16a34a);
    case Overlay::tiles: return Color::rgb(0x64748b, 0.3F);
    default: return Color::rgb(0xef4444);
  }
}

}  // namespace

void OverlayMarks::draw(Frame& frame) {
  if (wants(Overlay::primitives)) {
    const smalti_frame view = frame.view();
    for (std::uint32_t i = 0; i < view.item_count;) {
      const smalti_item& item = view.items[i];
      mark(Overlay::primitives, item.bounds);
      const bool own_pixels = item.figure.paint_kind == SMALTI_PAINT_LAYER &&
                              view.layers[item.figure.paint].kind == SMALTI_LAYER_PROJECTED;
      i = own_pixels ? sdk::item_end(view, i) : i + 1;
    }
  }
  constexpr int tile = Region::tile_size;
  for (int y = 0; wants(Overlay::tiles) && y < frame.bounds().bottom; y += tile) {
    for (int x = 0; x < frame.bounds().right; x += tile)
      mark(Overlay::tiles, {x, y, x + tile + 1, y + tile + 1});
  }

  draw_marks(frame);
}

void OverlayMarks::draw_marks(Frame& frame) {
  ItemWriter items(frame);
  for (const auto& [kind, rect] : marks_) {
    const smalti_pixel_rect inside = sdk::grown(rect, -1, -1);
    Figure figure;
    figure.abi.color = premultiplied(color_of(kind));
    for (const smalti_pixel_rect& edge :
         sdk::is_empty(inside) ? std::array<smalti_pixel_rect, 4>{rect} : sdk::surround(rect, inside)) {
      items.add(figure, {sdk::intersect(edge, frame.bounds())});
    }
  }
  marks_.clear();
}

}  // namespace smalti::detail
