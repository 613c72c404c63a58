// What a box holds inside its padding.
#include "base/overloaded.hpp"
#include "boxes/box_painter.hpp"
#include "boxes/image_layer.hpp"

namespace smalti::detail {
namespace {

Size fitted_size(Picture::Fit fit, Size natural, Size room) {
  const bool fits = natural.width <= room.width && natural.height <= room.height;
  if (fit == Picture::Fit::fill) return room;
  if (fit == Picture::Fit::none || (fit == Picture::Fit::scale_down && fits)) return natural;
  return scaled_to(natural, room, fit == Picture::Fit::cover);
}

void paint_picture(ScopedList& out, const Picture& picture, RoundedRect edge, ImageRendering rendering) {
  if (natural_size(picture.image).empty() || edge.rect.empty()) return;
  const Size size = fitted_size(picture.fit, natural_size(picture.image), edge.rect.size());
  const Point corner = edge.rect.origin() +
                       picture.position.of({edge.rect.width - size.width, edge.rect.height - size.height});
  const Rect tile{corner.x, corner.y, size.width, size.height};
  if (edge.radii.square()) edge.rect = intersection(edge.rect, tile);
  if (auto paint = image_paint(picture.image, {tile}, rendering)) out.add(BoxFill{edge, std::move(*paint)});
}

void paint_drawing(ScopedList& out, const Drawing& drawing, const Rect& room) {
  if (drawing.path.empty() || room.empty()) return;
  PathPlacement placement{room.origin()};
  if (const std::optional<Rect>& view = drawing.view_box) {
    if (view->empty()) return;
    const double scale = std::min(room.width / view->width, room.height / view->height);
    placement.offset = Point{room.width / 2, room.height / 2} - view->center() * scale;
    placement.scale = {scale, scale};
  }
  if (drawing.fill && drawing.fill->a > 0)
    out.add(PathFill{drawing.path, *drawing.fill, drawing.fill_rule, placement});
  if (drawing.stroke && drawing.stroke->a > 0 && drawing.stroke_style.width > 0) {
    out.add(PathStroke{drawing.path, *drawing.stroke, drawing.stroke_style, placement});
  }
}

void paint_text(ScopedList& out, const Paragraph& paragraph, Point corner) {
  if (!paragraph.lines().empty()) out.list().text(corner, paragraph);
}

void paint_view(ScopedList& out, const View& view, const RoundedRect& edge) {
  const std::size_t depth = out.depth();
  if (!edge.radii.square()) out.open(Clip(BoxClip{edge}));
  out.add(VirtualView{edge.rect, view.pipeline});
  out.close_to(depth);
}

}  // namespace

void BoxPainter::paint_content(const PlacedBox& placed) {
  const Box& box = placed.box;
  if (!box.visible || std::holds_alternative<std::monostate>(box.content)) return;
  const RoundedRect edge = placed.edge(BoxEdge::content);
  std::visit(Overloaded{[](std::monostate) {},
                        [&](const Shared<Text>&) {
                          paint_text(out_, *tree_.store.text.paragraph(placed.index), placed.text_corner());
                        },
                        [&](const Shared<Picture>& picture) {
                          paint_picture(out_, *picture, edge, box.image_rendering);
                        },
                        [&](const Shared<Drawing>& drawing) { paint_drawing(out_, *drawing, edge.rect); },
                        [&](const Shared<View>& view) { paint_view(out_, *view, edge); }},
             box.content);
}

}  // namespace smalti::detail
