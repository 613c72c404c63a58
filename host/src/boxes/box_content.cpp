// What a box holds inside its padding.
#include "base/overloaded.hpp"
#include "boxes/box_painter.hpp"
#include "boxes/box_store.hpp"
#include "boxes/image_layer.hpp"
#include "boxes/sizing.hpp"

namespace smalti::detail {
namespace {

/// Opens its scope only when something is painted.
struct ContentList {
  ScopeWriter& writer;
  const Scope* scope;

  DisplayList* operator->() const { return &writer.in(scope); }
};

void paint_picture(ContentList out, const Picture& picture, const RoundedRect& edge,
                   ImageRendering rendering) {
  if (auto fill = picture_fill(picture, edge, rendering)) out->add(std::move(*fill));
}

void paint_drawing(ContentList out, const Drawing& drawing, const Rect& area) {
  if (drawing.path.empty() || area.empty()) return;
  PathPlacement placement{area.origin()};
  if (const std::optional<Rect>& view = drawing.view_box) {
    if (view->empty()) return;
    const double scale = std::min(area.width / view->width, area.height / view->height);
    placement.offset = Point{area.width / 2, area.height / 2} - view->center() * scale;
    placement.scale = {scale, scale};
  }
  const auto fill = [&] {
    if (drawing.fill && drawing.fill->a > 0)
      out->add(PathFill{drawing.path, *drawing.fill, drawing.fill_rule, placement});
  };
  if (!drawing.stroke_first) fill();
  if (drawing.stroke && drawing.stroke->a > 0 && drawing.stroke_style.width > 0) {
    out->add(PathStroke{drawing.path, *drawing.stroke, drawing.stroke_style, placement});
  }
  if (drawing.stroke_first) fill();
}

void paint_text(ContentList out, const ShownText& text) {
  if (text.paragraph && !text.paragraph->lines().empty()) out->text(text.corner, *text.paragraph, text.part);
}

void paint_view(ContentList out, const View& view, const RoundedRect& edge) {
  if (edge.radii.square()) {
    out->add(VirtualView{edge.rect, view.pipeline});
  } else {
    out->push(Clip(BoxClip{edge})).add(VirtualView{edge.rect, view.pipeline}).pop();
  }
}

}  // namespace

void BoxPainter::paint_content(const PlacedBox& placed) {
  const Box& box = placed.box;
  if (!box.visible || (std::holds_alternative<std::monostate>(box.content) && !box.placed_text)) return;
  const RoundedRect edge = placed.edge(BoxEdge::content);
  const ContentList out{out_, placed.inner_scope.none};
  std::visit(Overloaded{[&](std::monostate) { paint_text(out, shown_text(placed, run_.store.text)); },
                        [&](const Shared<Text>&) { paint_text(out, shown_text(placed, run_.store.text)); },
                        [&](const Shared<Picture>& picture) {
                          paint_picture(out, *picture, edge, box.image_rendering);
                        },
                        [&](const Shared<Drawing>& drawing) { paint_drawing(out, *drawing, edge.rect); },
                        [&](const Shared<View>& view) { paint_view(out, *view, edge); }},
             box.content);
}

}  // namespace smalti::detail
