// Boxes, paths and glyphs stay curves.
#include <smalti/sdk/glyphs.hpp>

#include "drawing.hpp"

namespace svg {
namespace {

namespace sdk = smalti::sdk;

std::string path_data(const smalti_outline& outline, const smalti_affine& transform) {
  struct {
    std::string data;
    void move(smalti_point to) { data += text('M', to); }
    void line(smalti_point to) { data += text('L', to); }
    void curve(const sdk::Cubic& cubic) { data += text('C', cubic.p[1], ' ', cubic.p[2], ' ', cubic.p[3]); }
    void close() { data += 'Z'; }
  } pen;
  sdk::walk(outline, transform, pen);
  return pen.data;
}

smalti_affine to_surface(const smalti_frame& frame, const smalti_figure& figure) {
  smalti_affine transform = sdk::transform_of(frame, figure);
  transform.e += static_cast<float>(figure.origin.x);
  transform.f += static_cast<float>(figure.origin.y);
  return transform;
}

/// Empty for a glyph that has no colours of its own.
std::string color_glyph(Drawing& drawing, const smalti_figure& figure, const smalti_glyph& glyph) {
  const sdk::GlyphPlacer placer(drawing.frame, figure);
  const auto [pixel, quarters] = placer.place(glyph);
  std::string markup;
  const auto show = [&](const smalti_glyph_bitmap& bitmap) {
    if (bitmap.channels != 4 || sdk::is_empty(bitmap.bounds)) return;
    markup = text("<use href='#", define_image(drawing, bitmap.pixels, bitmap.stride, bitmap.bounds), "' x='",
                  pixel.x, "' y='", pixel.y, "' opacity='", figure.color.a / 255.0, "'/>");
  };
  sdk::read_glyph_bitmap(*drawing.frame.glyph_runs[figure.shape].source, glyph.id, placer.to_pixels(quarters),
                         show);
  return markup;
}

}  // namespace

std::string open_shape(Drawing& drawing, const smalti_figure& figure, const smalti_pixel_rect& bounds) {
  const smalti_frame& frame = drawing.frame;
  const bool inverted = (figure.flags & SMALTI_FIGURE_INVERTED) != 0;
  if (figure.shape_kind == SMALTI_SHAPE_ALL) return text("<rect ", inverted ? smalti_pixel_rect{} : bounds);

  sdk::OutlineBuffer boxes;
  if (figure.shape_kind == SMALTI_SHAPE_SHADOW) boxes.box(frame.shadows[figure.shape].box);
  if (figure.shape_kind == SMALTI_SHAPE_BOX || figure.shape_kind == SMALTI_SHAPE_RING)
    boxes.box(frame.boxes[figure.shape]);
  if (figure.shape_kind == SMALTI_SHAPE_RING) boxes.box(frame.boxes[figure.shape + 1]);
  const smalti_path path = figure.shape_kind == SMALTI_SHAPE_PATH
                               ? frame.paths[figure.shape]
                               : smalti_path{boxes.view(), 0, SMALTI_FILL_EVEN_ODD};

  std::string data = path_data(path.outline, to_surface(frame, figure));
  if (inverted) {
    if (path.fill_rule == SMALTI_FILL_NONZERO)
      ++drawing.losses["the outside of a path, taken by the even-odd rule"];
    data +=
        text('M', bounds.left, ' ', bounds.top, 'H', bounds.right, 'V', bounds.bottom, 'H', bounds.left, 'Z');
  }
  const bool even_odd = inverted || path.fill_rule == SMALTI_FILL_EVEN_ODD;
  return text("<path d='", data, "'", even_odd ? " fill-rule='evenodd' clip-rule='evenodd'" : "",
              (figure.flags & SMALTI_FIGURE_ALIASED) != 0 ? " shape-rendering='crispEdges'" : "");
}

std::string glyphs(Drawing& drawing, const smalti_figure& figure) {
  const smalti_glyph_run& run = drawing.frame.glyph_runs[figure.shape];
  std::string outlines, bitmaps;
  for (uint32_t i = 0; i < run.glyph_count; ++i) {
    const smalti_glyph& glyph = run.glyphs[i];
    const std::string bitmap = run.source->has_color != 0 ? color_glyph(drawing, figure, glyph) : "";
    bitmaps += bitmap;
    if (!bitmap.empty()) continue;
    sdk::read_glyph_outline(*run.source, glyph.id, [&](const smalti_outline& outline) {
      if (outline.verb_count == 0) return;
      const std::string id =
          drawing.define("path", text(" d='", path_data(outline, {run.size, 0, 0, run.size}), "'/>"));
      outlines += text("<use href='#", id, "' x='", glyph.position.x, "' y='", glyph.position.y, "'/>");
    });
  }
  return text("<g transform='", to_surface(drawing.frame, figure), "'", fill(figure.color), ">", outlines,
              "</g>", bitmaps);
}

}  // namespace svg
