#include "coverage/corner_mask.hpp"

#include "coverage/shadow.hpp"

namespace smalti::cpu {
namespace {

/// One axis of a box: its edges, and how far its corners reach from each.
struct Span {
  float &low, &high;
  float low_radius, high_radius;
};

Span across_of(smalti_box& box) {
  return {box.rect.left, box.rect.right, std::max(box.radii[0].x, box.radii[3].x),
          std::max(box.radii[1].x, box.radii[2].x)};
}

Span down_of(smalti_box& box) {
  return {box.rect.top, box.rect.bottom, std::max(box.radii[0].y, box.radii[1].y),
          std::max(box.radii[2].y, box.radii[3].y)};
}

Squeeze squeeze(const Span& box, const Span* hole, float reach) {
  float flat_from = box.low + box.low_radius, flat_to = box.high - box.high_radius;
  if (hole != nullptr) {
    flat_from = std::max(flat_from, hole->low + hole->low_radius);
    flat_to = std::min(flat_to, hole->high - hole->high_radius);
  }
  Squeeze result{sdk::floor_pixel(box.low - reach), sdk::ceil_pixel(box.high + reach)};
  const int first_flat = sdk::ceil_pixel(flat_from + reach), end_flat = sdk::floor_pixel(flat_to - reach);
  result.head = (first_flat < end_flat ? first_flat : result.end) - result.start;
  result.tail = first_flat < end_flat ? result.end - end_flat : 0;

  const auto shift = [](float& edge, int by) {
    edge = static_cast<float>(std::clamp<double>(edge, -sdk::pixel_reach, sdk::pixel_reach) - by);
  };
  for (const Span* span : {&box, hole}) {
    if (span == nullptr) continue;
    shift(span->low, result.start);
    shift(span->high, result.end - result.mask_size());
  }
  return result;
}

void rasterize_crisp(const BoxShape& shape, Rasterizer& rasterizer, Rows<Level> to, Extent extent) {
  sdk::OutlineBuffer outline;
  outline.box(shape.box);
  if (shape.has_hole()) outline.box(shape.hole, false);
  Sheet<Level> piece;
  for (int y = 0; y < extent.height; y += tile_height) {
    for (int x = 0; x < extent.width; x += tile_width) {
      piece.cover({x, y, std::min(x + tile_width, extent.width), std::min(y + tile_height, extent.height)});
      const Rect touched =
          rasterizer.rasterize({.outline = outline.view(), .tolerance = 0.01F}, piece.area(), piece);
      for (int row = 0; row < sdk::height(touched); ++row) {
        std::copy_n(piece.rows(touched)[row], sdk::width(touched), to[touched.top + row] + touched.left);
      }
    }
  }
}

/// From a place along the shape to the same place in its mask.
float squeezed_place(const Squeeze& axis, float place) {
  const float from_start = place - static_cast<float>(axis.start);
  const float from_end = place - static_cast<float>(axis.end - axis.mask_size());
  return std::max(std::min(from_start, static_cast<float>(axis.head) + 0.5F), from_end);
}

}  // namespace

SqueezedShape::SqueezedShape(const BoxShape& original) : shape(original) {
  const Span hole_across = across_of(shape.hole), hole_down = down_of(shape.hole);
  const bool has_hole = original.has_hole();
  across = squeeze(across_of(shape.box), has_hole ? &hole_across : nullptr, 3 * shape.sigma);
  down = squeeze(down_of(shape.box), has_hole ? &hole_down : nullptr, 3 * shape.sigma);
}

CornerMask::CornerMask(const SqueezedShape& squeezed, Rasterizer& rasterizer)
    : levels(static_cast<std::size_t>(squeezed.mask_pixels() + overrun)),
      width(squeezed.across.mask_size()),
      height(squeezed.down.mask_size()) {
  const Rows<Level> to{levels.data(), width};
  if (squeezed.shape.sigma > 0) {
    blur_box(squeezed.shape.box, squeezed.shape.sigma, to, {width, height});
  } else {
    rasterize_crisp(squeezed.shape, rasterizer, to, {width, height});
  }
  solid_middle = squeezed.down.middle() > 0 &&
                 std::count(to[squeezed.down.head], to[squeezed.down.head + 1], 255) == width;
}

void add_surround(const Rect& area, const Rect& touched, std::vector<Patch>& patches) {
  if (touched == area) return;
  if (sdk::is_empty(touched)) return patches.push_back({area, Coverage::uniform(0)});
  for (const Rect& rest : sdk::surround(area, touched)) {
    if (!sdk::is_empty(rest)) patches.push_back({rest, Coverage::uniform(0)});
  }
}

void add_stretched(const CornerMask& mask, const SqueezedShape& squeezed, smalti_pixel_point origin,
                   const Rect& area, std::vector<Patch>& patches) {
  const auto& [shape, across, down] = squeezed;
  const Rect whole = sdk::moved({across.start, down.start, across.end, down.end}, origin.x, origin.y);
  const Rect middle{whole.left + across.head, whole.top + down.head, whole.right - across.tail,
                    whole.bottom - down.tail};
  const Rect touched = sdk::intersect(whole, area);
  add_surround(area, touched, patches);
  if (sdk::is_empty(touched)) return;

  // The rows from `top` to `bottom` show the mask's from `rows` on.
  const auto add_band = [&](int top, int bottom, Rows<const Level> rows) {
    const int first = std::max(top, touched.top), end = std::min(bottom, touched.bottom);
    if (first >= end) return;
    rows = rows.from(0, first - top);
    if (touched.left < middle.left) {
      patches.push_back({{touched.left, first, std::min(middle.left, touched.right), end},
                         {rows.from(touched.left - whole.left, 0)}});
    }
    const int left = std::max(middle.left, touched.left), right = std::min(middle.right, touched.right);
    for (int y = first; left < right && y < end;) {
      const int run_top = y;
      const Level level = rows[y - first][across.head];
      y = rows.stride == 0 ? end : y + 1;
      while (y < end && rows[y - first][across.head] == level) ++y;
      patches.push_back({{left, run_top, right, y}, Coverage::uniform(level)});
    }
    if (const int from = std::max(middle.right, touched.left); from < touched.right) {
      patches.push_back(
          {{from, first, touched.right, end}, {rows.from(mask.width - (whole.right - from), 0)}});
    }
  };
  add_band(whole.top, middle.top, mask.rows());
  if (!mask.solid_middle) {
    add_band(middle.top, middle.bottom, {mask.rows()[down.head], 0});
  } else if (const Rect band = sdk::intersect(touched, {whole.left, middle.top, whole.right, middle.bottom});
             !sdk::is_empty(band)) {
    patches.push_back({band, {}});
  }
  add_band(middle.bottom, whole.bottom, mask.rows().from(0, mask.height - down.tail));
}

void sample_stretched(const CornerMask& mask, const SqueezedShape& squeezed, const smalti_affine& to_shape,
                      const Rect& area, Rows<Level> to) {
  const auto level = [&mask](int x, int y) -> float {
    return x >= 0 && y >= 0 && x < mask.width && y < mask.height ? mask.rows()[y][x] : 0;
  };
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; ++x) {
      const smalti_point place =
          sdk::transformed(to_shape, {static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F});
      const float u = squeezed_place(squeezed.across, place.x) - 0.5F,
                  v = squeezed_place(squeezed.down, place.y) - 0.5F;
      const int column = sdk::floor_pixel(u), row = sdk::floor_pixel(v);
      const auto mixed = [](float a, float b, float share) { return a + (b - a) * share; };
      const auto along = [&](int r) {
        return mixed(level(column, r), level(column + 1, r), u - static_cast<float>(column));
      };
      to[y - area.top][x - area.left] = static_cast<Level>(
          sdk::floor_pixel(mixed(along(row), along(row + 1), v - static_cast<float>(row)) + 0.5F));
    }
  }
}

}  // namespace smalti::cpu
