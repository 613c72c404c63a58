// What a box paints of itself: backdrop, shadows, background, border and outline.
#include <cmath>

#include "boxes/box_painter.hpp"
#include "boxes/box_store.hpp"
#include "boxes/image_layer.hpp"
#include "boxes/object_size.hpp"
#include "boxes/sizing.hpp"

namespace smalti::detail {
namespace {

bool has_border_image(const Box& box) {
  return !std::holds_alternative<std::monostate>(box.border_image->source);
}

/// Under an opaque rounded border the background stops half way, or it would tint the border's soft edge.
RoundedRect background_edge(const PlacedBox& placed, BoxEdge clip, double device_scale) {
  if (clip != BoxEdge::border || !placed.box.edges || placed.border_edge.radii.square() ||
      has_border_image(placed.box)) {
    return placed.edge(clip);
  }
  Insets hidden;
  for (int side = 0; side < 4; ++side) {
    const BorderSide& line = placed.box.edges->border[side];
    if (line.style != BorderStyle::solid || line.color.a < 1) return placed.border_edge;
    hidden[side] = std::floor(std::round(placed.border[side] * device_scale) / 2) / device_scale;
  }
  return placed.border_edge.inset(hidden);
}

std::optional<NinePatch> nine_patch(const PlacedBox& placed) {
  const BorderImage& image = *placed.box.border_image;
  const auto resolve = [&placed](const BorderExtent& extent, int side, double whole) {
    return extent.length.of(whole) + extent.borders * placed.border[side];
  };
  Insets outsets;
  for (int side = 0; side < 4; ++side) outsets[side] = -resolve(image.outsets[side], side, 0);
  const Rect area = placed.border_edge.rect.inset(outsets);
  const auto* picture = std::get_if<ImageRef>(&image.source);
  Size source = area.size();
  if (picture) {
    // Slices count an image's whole pixels.
    source = concrete_object_size(picture->natural_size(), {}, {}, area.size());
    source = {std::round(source.width), std::round(source.height)};
  }
  auto paint = image_paint(image.source, {{0, 0, source.width, source.height}}, placed.box.image_rendering);
  if (!paint) return std::nullopt;

  Insets slices, widths;
  for (int side = 0; side < 4; ++side) {
    const auto across = [side](Size size) { return side % 2 == 0 ? size.height : size.width; };
    slices[side] = std::min(image.slices[side].of(across(source)), across(source));
    widths[side] =
        image.widths[side] ? resolve(*image.widths[side], side, across(area.size())) : slices[side];
  }
  const double excess =
      std::max((widths.left + widths.right) / area.width, (widths.top + widths.bottom) / area.height);
  for (int side = 0; side < 4 && excess > 1; ++side) widths[side] /= excess;
  return NinePatch{area, widths, std::move(*paint), slices, image.repeat_x, image.repeat_y, image.fill};
}

}  // namespace

void BoxPainter::paint_decoration(const PlacedBox& placed) {
  const Box& box = placed.box;
  if (!box.visible) return;
  if (!box.compositing->backdrop_filters.empty()) {
    add(placed, BackdropFilter{placed.border_edge, box.compositing->backdrop_filters, placed.isolated});
  }
  paint_hit_areas(placed);
  paint_shadows(placed, false);
  paint_background(placed);
  paint_shadows(placed, true);
  paint_border(placed);
}

void BoxPainter::paint_hit_areas(const PlacedBox& placed) {
  if ((placed.box.id.empty() && !placed.stacking.interactive) || !placed.box.hit_testable) return;
  const std::uint64_t id = run_.store.hit_id(placed.index);
  if (std::max(placed.box.overflow->x, placed.box.overflow->y) == Overflow::Mode::scroll) {
    add(placed, HitArea{placed.edge(BoxEdge::padding), {id, HitTag::scroll_container}});
  }
  add(placed, HitArea{placed.border_edge, {id, HitTag::node}});
}

void BoxPainter::paint_shadows(const PlacedBox& placed, bool inset) {
  const std::vector<Shadow>& shadows = placed.box.edges->shadows;
  for (auto shadow = shadows.rbegin(); shadow != shadows.rend(); ++shadow) {
    if (shadow->inset != inset || shadow->color.a <= 0) continue;
    add(placed, BoxShadow{placed.edge(inset ? BoxEdge::padding : BoxEdge::border), shadow->color,
                          shadow->offset, shadow->blur_radius, shadow->spread, inset});
  }
}

void BoxPainter::paint_background(const PlacedBox& placed) {
  const std::vector<ImageLayer>& layers = placed.box.background->layers;
  const Color color = placed.box.background_color;
  const auto blends = [](const ImageLayer& layer) { return layer.blend_mode != BlendMode::normal; };
  const bool isolated = std::ranges::any_of(layers, blends);
  if (isolated) out_.in(placed.own_scope).push(StackingContext{.effects = {.isolate = true}});
  if (color.a > 0 || placed.binds_color) {
    static const ImageLayer plain;
    fill_background(placed, layers.empty() ? plain : layers.back(),
                    placed.binds_color ? Paint(color, background_color_key(placed.box.id)) : Paint(color));
  }
  for (auto layer = layers.rbegin(); layer != layers.rend(); ++layer) {
    if (blends(*layer))
      out_.in(placed.own_scope).push(StackingContext{.effects = {.blend_mode = layer->blend_mode}});
    paint_layer(placed, *layer, isolated);
    if (blends(*layer)) out_.in(placed.own_scope).pop();
  }
  if (isolated) out_.in(placed.own_scope).pop();
}

/// A layer that is `in_group` must stay in the box's own scope, so it cannot join the scroll frame.
void BoxPainter::paint_layer(const PlacedBox& placed, const ImageLayer& layer, bool in_group) {
  const ImageRendering rendering = placed.box.image_rendering;
  if (layer.attachment == ImageLayer::Attachment::local && is_scrollable(*placed.box.overflow)) {
    const Rect extent = placed.scroll_extent.translated(in_group ? -clamped_scroll(placed) : Point{});
    const auto scrolled = [&](BoxEdge edge) {
      return extent.inset(edge == BoxEdge::content ? placed.padding : Insets{});
    };
    auto paint = layer_paint(layer, scrolled(layer.origin), scrolled(layer.clip), rendering);
    if (!paint) return;
    const BoxFill fill{{scrolled(layer.clip)}, std::move(*paint)};
    if (in_group) {
      out_.in(placed.own_scope).push(Clip(BoxClip{placed.edge(BoxEdge::padding)})).add(fill).pop();
    } else {
      out_.in(placed.inner_scope.none).add(fill);
    }
    return;
  }
  const bool fixed = layer.attachment == ImageLayer::Attachment::fixed;
  const Rect area = fixed ? run_.context.canvas : placed.edge(layer.origin).rect;
  if (auto paint = layer_paint(layer, area, placed.edge(layer.clip).rect, rendering)) {
    fill_background(placed, layer, std::move(*paint));
  }
}

void BoxPainter::fill_background(const PlacedBox& placed, const ImageLayer& layer, Paint paint) {
  const RoundedRect edge = background_edge(placed, layer.clip, run_.context.grid.scale);
  if (edge.rect.empty()) return;
  if (!layer.clip_to_text) return add(placed, BoxFill{edge, std::move(paint)});
  const ShownText text = shown_text(placed, run_.store.text);
  if (!text.paragraph) return;
  for (Clip& clip : text_clips(text, run_.context.grid.scale))
    out_.in(placed.own_scope).push(std::move(clip)).add(BoxFill{edge, paint}).pop();
}

void BoxPainter::paint_border(const PlacedBox& placed) {
  if (has_border_image(placed.box)) {
    if (auto patch = nine_patch(placed)) add(placed, std::move(*patch));
    return;
  }
  if (!placed.box.edges) return;
  Border border{placed.border_edge, placed.box.edges->border, LineLook::chromium};
  bool shows = false;
  for (int side = 0; side < 4; ++side) {
    border.sides[side].width = placed.border[side];
    shows = shows || (placed.border[side] > 0 && border.sides[side].color.a > 0);
  }
  if (shows) add(placed, border);
}

void BoxPainter::paint_outline(const PlacedBox& placed) {
  const Outline& outline = placed.box.edges->outline;
  BorderSide line = outline.line;
  line.width = run_.context.grid.line_width(line);
  if (line.width == 0 || line.color.a <= 0 || !placed.box.visible) return;
  // However far it is drawn in, an outline keeps the room for its own width.
  const Size size = placed.border_edge.rect.size();
  const double offset = run_.context.grid.whole_pixels(outline.offset);
  const double across = -std::max(offset, -size.width / 2) - line.width;
  const double down = -std::max(offset, -size.height / 2) - line.width;
  add(placed, Border{placed.border_edge.inset({down, across, down, across}), Sides<BorderSide>::all(line),
                     LineLook::chromium});
}

}  // namespace smalti::detail
