// The box of a span, with `box-decoration-break: slice`: its fragments look like pieces of one box.
#include "base/pixel_grid.hpp"
#include "boxes/image_layer.hpp"
#include "boxes/paragraph_painting.hpp"

namespace smalti::detail {
namespace {

class InlineBoxPainter {
 public:
  InlineBoxPainter(DisplayList& list, const ParagraphData& paragraph, const PaintedFragment& painted,
                   Point corner)
      : list_(list),
        painted_(painted),
        fragment_(paragraph.fragments[painted.fragment]),
        box_(*paragraph.text->nodes[painted.node].box),
        grid_{paragraph.text->device_scale},
        corner_(corner),
        joined_edges_(edges_of(paragraph.text->nodes[painted.node], paragraph.percentage_base, grid_.scale)),
        edges_(joined_edges_),
        border_edge_{fragment_.rect.translated(corner)} {
    if (!fragment_.has_left_edge) edges_.border.left = edges_.padding.left = 0;
    if (!fragment_.has_right_edge) edges_.border.right = edges_.padding.right = 0;
    if (!box_.radii) return;
    for (std::size_t i = 0; i < 4; ++i) {
      const bool is_left = i == 0 || i == 3;
      const Point radius = (*box_.radii)[i].of(fragment_.rect.size());
      if (is_left ? fragment_.has_left_edge : fragment_.has_right_edge)
        border_edge_.radii.corners[i] = {radius.x, radius.y};
    }
    border_edge_ = border_edge_.fitted();
  }

  void paint() {
    if (border_edge_.rect.empty()) return;
    paint_shadows(false);
    paint_background();
    paint_shadows(true);
    paint_border();
    if (!box_.picture) return;
    if (auto fill = picture_fill(*box_.picture, edge(BoxEdge::content), ImageRendering::smooth))
      list_.add(std::move(*fill));
  }

  void paint_outline() {
    BorderSide line = box_.edges->outline.line;
    line.width = grid_.line_width(line);
    if (line.width == 0 || line.color.a <= 0 || border_edge_.rect.empty()) return;
    const double outset = grid_.whole_pixels(box_.edges->outline.offset) + line.width;
    list_.add(
        Border{border_edge_.inset(Insets::all(-outset)), Sides<BorderSide>::all(line), LineLook::chromium});
  }

 private:
  static Insets insets_to(BoxEdge which, const InlineEdges& edges) {
    Insets insets;
    for (int side = 0; side < 4 && which != BoxEdge::border; ++side)
      insets[side] = which == BoxEdge::padding ? edges.border[side] : edges.inside_margin(side);
    return insets;
  }

  RoundedRect edge(BoxEdge which) const { return border_edge_.inset(insets_to(which, edges_)); }

  /// Where the span is split, the shadow is that of a longer box, cut off at the split.
  void paint_shadows(bool inset) {
    const std::vector<Shadow>& shadows = box_.edges->shadows;
    for (auto shadow = shadows.rbegin(); shadow != shadows.rend(); ++shadow) {
      if (shadow->inset != inset || shadow->color.a <= 0) continue;
      const double extent = 2 * shadow->blur_radius + std::abs(shadow->spread) + std::abs(shadow->offset.x) +
                            std::abs(shadow->offset.y);
      const double left = fragment_.has_left_edge ? 0 : -extent,
                   right = fragment_.has_right_edge ? 0 : -extent;
      const bool is_split = !fragment_.has_left_edge || !fragment_.has_right_edge;
      RoundedRect box = edge(inset ? BoxEdge::padding : BoxEdge::border);
      if (is_split) list_.push_clip(box.rect.inset({-extent, -extent - right, -extent, -extent - left}));
      box.rect = box.rect.inset({0, right, 0, left});
      list_.add(BoxShadow{box, shadow->color, shadow->offset, shadow->blur_radius, shadow->spread, inset});
      if (is_split) list_.pop();
    }
  }

  void paint_background() {
    const std::vector<ImageLayer>& layers = box_.background->layers;
    if (box_.background_color.a > 0)
      fill(layers.empty() ? ImageLayer{} : layers.back(), box_.background_color);
    for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
      const Rect area = painted_.joined.translated(corner_).inset(insets_to(layer->origin, joined_edges_));
      if (auto paint = layer_paint(*layer, area, edge(layer->clip).rect, ImageRendering::smooth))
        fill(*layer, std::move(*paint));
    }
  }

  void fill(const ImageLayer& layer, Paint paint) {
    const BoxFill filled{edge(layer.clip), std::move(paint)};
    if (!layer.clip_to_text) {
      list_.add(filled);
      return;
    }
    // The clips are in the paragraph's coordinates.
    for (const Clip& clip : painted_.text_clips) {
      list_.append(std::move(DisplayList().push(clip)), corner_);
      list_.add(filled).pop();
    }
  }

  void paint_border() {
    Border border{border_edge_, box_.edges->border, LineLook::chromium};
    for (int side = 0; side < 4; ++side) border.sides[side].width = edges_.border[side];
    if (edges_.border != Insets{}) list_.add(border);
  }

  DisplayList& list_;
  const PaintedFragment& painted_;
  const SpanFragment& fragment_;
  const InlineBox& box_;
  PixelGrid grid_;
  Point corner_;
  /// The span's edges, and those of them that this fragment has.
  InlineEdges joined_edges_, edges_;
  RoundedRect border_edge_;
};

}  // namespace

void paint_inline_box(DisplayList& list, const ParagraphData& paragraph, const PaintedFragment& box,
                      Point corner) {
  InlineBoxPainter(list, paragraph, box, corner).paint();
}

void paint_inline_outline(DisplayList& list, const ParagraphData& paragraph, const PaintedFragment& box,
                          Point corner) {
  InlineBoxPainter(list, paragraph, box, corner).paint_outline();
}

}  // namespace smalti::detail
