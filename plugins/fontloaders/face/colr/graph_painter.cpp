// Rasterises a paint graph. The clips on the way down to a fill are multiplied into one coverage mask, which
// is no larger than their intersection, and the fill is composited source-over through it. Only a composite
// node needs layers: one for each operand.
#include "face/colr/graph_painter.hpp"

#include <smalti/sdk/pixel_rect.hpp>

#include <algorithm>
#include <cmath>

#include "face/colr/compositing.hpp"
#include "face/colr/gradient_shader.hpp"

namespace smalti::fonts {
namespace {

/// In pixels that are filled or clipped: 256 fills of the largest bitmap that backends ask for.
constexpr std::uint64_t max_pixel_work = 1 << 28;
/// What a pixel of a composite counts as. It also bounds the layers that are alive at once, to 256 MiB.
constexpr std::uint64_t composite_weight = 8;

struct ClipShape {
  std::shared_ptr<const sdk::GlyphOutline> outline;
  smalti_affine to_pixels;
};

ClipShape shape_of(const PaintNode& clip, const OutlineSource& font, const smalti_affine& to_pixels) {
  if (clip.kind == PaintNode::Kind::glyph_clip) {
    const smalti_affine to_font_units{font.units_per_em, 0, 0, -font.units_per_em, 0, 0};
    return {font.outline(clip.glyph), to_pixels * clip.to_ems * to_font_units};
  }
  const auto [left, top, right, bottom] = clip.box;
  const sdk::GlyphOutline box{
      {SMALTI_VERB_MOVE, SMALTI_VERB_LINE, SMALTI_VERB_LINE, SMALTI_VERB_LINE, SMALTI_VERB_CLOSE},
      {{left, top}, {right, top}, {right, bottom}, {left, bottom}}};
  return {std::make_shared<const sdk::GlyphOutline>(box), to_pixels * clip.to_ems};
}

sdk::GlyphBitmap filled_bitmap(const smalti_pixel_rect& bounds, std::uint32_t channels, std::uint8_t level) {
  return {bounds, channels, std::vector<std::uint8_t>(channels * sdk::pixel_count(bounds), level)};
}

std::size_t index_in(const sdk::GlyphBitmap& bitmap, int x, int y) {
  return bitmap.channels * (static_cast<std::size_t>(y - bitmap.bounds.top) * sdk::width(bitmap.bounds) +
                            (x - bitmap.bounds.left));
}

Rgba color_at(const sdk::GlyphBitmap& bitmap, int x, int y) {
  Rgba color;
  std::ranges::transform(std::span(&bitmap.pixels[index_in(bitmap, x, y)], 4), color.begin(),
                         [](std::uint8_t level) { return static_cast<float>(level) / 255; });
  return color;
}

/// target = source * coverage + target * (1 - source alpha * coverage), where source = `color_of(x, y)`
template <class ColorOf>
void blend_through(const sdk::GlyphBitmap& mask, sdk::GlyphBitmap& target, const ColorOf& color_of) {
  const std::uint8_t* next = mask.pixels.data();
  for (int y = mask.bounds.top; y < mask.bounds.bottom; ++y) {
    for (int x = mask.bounds.left; x < mask.bounds.right; ++x) {
      const auto coverage = static_cast<float>(*next++);
      if (coverage == 0) continue;
      const Rgba source = color_of(x, y);
      const float kept = 1 - source[3] * coverage / 255;
      std::uint8_t* pixel = &target.pixels[index_in(target, x, y)];
      for (std::size_t i = 0; i < 4; ++i) {
        const float level = source[i] * coverage + static_cast<float>(pixel[i]) * kept;
        pixel[i] = static_cast<std::uint8_t>(std::clamp(level + 0.5F, 0.0F, 255.0F));
      }
    }
  }
}

class GraphPainter {
 public:
  GraphPainter(const OutlineSource& font, const smalti_affine& to_pixels)
      : font_(font), to_pixels_(to_pixels) {}

  /// The mask lies inside the target.
  void paint(const PaintNode& node, const sdk::GlyphBitmap& mask, sdk::GlyphBitmap& target) {
    if (mask.pixels.empty()) return;
    if (node.kind == PaintNode::Kind::fill) return fill(node, mask, target);
    if (node.kind == PaintNode::Kind::composite) return paint_composite(node, mask, target);
    const bool clips = node.kind != PaintNode::Kind::layers;
    const sdk::GlyphBitmap clipped =
        clips ? intersected(mask, shape_of(node, font_, to_pixels_)) : sdk::GlyphBitmap();
    for (const PaintNode& child : node.children) paint(child, clips ? clipped : mask, target);
  }

 private:
  void spend(std::uint64_t pixels) {
    work_ += pixels;
    if (work_ > max_pixel_work)
      throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED,
                         "a colour glyph has too many layers to paint at this size");
  }

  sdk::GlyphBitmap intersected(const sdk::GlyphBitmap& mask, const ClipShape& shape) {
    // FreeType's rasteriser has 24 bits for a coordinate.
    constexpr float farthest = 1 << 17;
    const auto is_near = [&shape](smalti_point point) {
      const auto [x, y] = transformed(point, shape.to_pixels);
      return std::abs(x) < farthest && std::abs(y) < farthest;
    };
    if (!std::ranges::all_of(shape.outline->points, is_near))
      throw sdk::Failure(SMALTI_ERROR_LIMIT_EXCEEDED, "a part of a colour glyph is too large for a bitmap");
    const auto [left, top, right, bottom] = bounds_of(shape.outline->points, shape.to_pixels);
    const smalti_pixel_rect bounds =
        sdk::intersect(mask.bounds, {sdk::floor_pixel(left), sdk::floor_pixel(top), -sdk::floor_pixel(-right),
                                     -sdk::floor_pixel(-bottom)});
    if (sdk::is_empty(bounds)) return {};
    spend(sdk::pixel_count(bounds) + shape.outline->points.size() * sdk::height(bounds) / 8);

    sdk::GlyphBitmap result = filled_bitmap(bounds, 1, 0);
    font_.fill(*shape.outline, shape.to_pixels, result);
    std::uint8_t* next = result.pixels.data();
    for (int y = bounds.top; y < bounds.bottom; ++y) {
      for (const std::uint8_t outer :
           std::span(&mask.pixels[index_in(mask, bounds.left, y)], sdk::width(bounds))) {
        *next = static_cast<std::uint8_t>((*next * outer + 127) / 255);
        ++next;
      }
    }
    return result;
  }

  void fill(const PaintNode& node, const sdk::GlyphBitmap& mask, sdk::GlyphBitmap& target) {
    spend(mask.pixels.size());
    if (std::holds_alternative<std::monostate>(node.shape.kind)) {
      const Rgba color = shade(node.shape, node.colors, {});
      return blend_through(mask, target, [&color](int, int) { return color; });
    }
    const smalti_affine m = to_pixels_ * node.to_ems;
    const float scale = 1 / (m.a * m.d - m.b * m.c);
    if (!std::isfinite(scale)) return;
    const smalti_affine from_pixels{m.d * scale, -m.b * scale, -m.c * scale, m.a * scale, 0, 0};
    blend_through(mask, target, [&](int x, int y) {
      const smalti_point center{static_cast<float>(x) + 0.5F - m.e, static_cast<float>(y) + 0.5F - m.f};
      return shade(node.shape, node.colors, transformed(center, from_pixels));
    });
  }

  void paint_composite(const PaintNode& node, const sdk::GlyphBitmap& mask, sdk::GlyphBitmap& target) {
    spend(composite_weight * mask.pixels.size());
    const sdk::GlyphBitmap everywhere = filled_bitmap(mask.bounds, 1, 255);
    sdk::GlyphBitmap backdrop = filled_bitmap(mask.bounds, 4, 0), source = backdrop;
    paint(node.children[0], everywhere, backdrop);
    paint(node.children[1], everywhere, source);
    blend_through(mask, target, [&](int x, int y) {
      return composite(node.mode, color_at(source, x, y), color_at(backdrop, x, y));
    });
  }

  const OutlineSource& font_;
  smalti_affine to_pixels_;
  std::uint64_t work_ = 0;
};

void add_clip_corners(const PaintNode& node, const OutlineSource& font, const smalti_affine& to_pixels,
                      std::vector<smalti_point>& corners) {
  if (node.kind != PaintNode::Kind::glyph_clip && node.kind != PaintNode::Kind::box_clip) {
    for (const PaintNode& child : node.children) add_clip_corners(child, font, to_pixels, corners);
  } else if (const ClipShape shape = shape_of(node, font, to_pixels); !shape.outline->points.empty()) {
    const auto [left, top, right, bottom] = bounds_of(shape.outline->points, shape.to_pixels);
    corners.insert(corners.end(), {{left, top}, {right, bottom}});
  }
}

}  // namespace

smalti_rect graph_bounds(const PaintNode& graph, const OutlineSource& font, const smalti_affine& to_pixels) {
  std::vector<smalti_point> corners;
  add_clip_corners(graph, font, to_pixels, corners);
  return bounds_of(corners);
}

sdk::GlyphBitmap paint_graph(const PaintNode& graph, const OutlineSource& font,
                             const smalti_affine& to_pixels) {
  sdk::GlyphBitmap bitmap = blank_bitmap(graph_bounds(graph, font, to_pixels), 4);
  GraphPainter(font, to_pixels).paint(graph, filled_bitmap(bitmap.bounds, 1, 255), bitmap);
  return bitmap;
}

}  // namespace smalti::fonts
