#include "coverage/nine_patch_mask.hpp"

#include "coverage/shadow.hpp"

namespace smalti::cpu {
namespace {

/// One axis of a box: its two edges, and the larger corner radius at each.
struct BoxAxis {
  float &low, &high;
  float low_radius, high_radius;
};

BoxAxis horizontal_of(smalti_box& box) {
  return {box.rect.left, box.rect.right, std::max(box.radii[0].x, box.radii[3].x),
          std::max(box.radii[1].x, box.radii[2].x)};
}

BoxAxis vertical_of(smalti_box& box) {
  return {box.rect.top, box.rect.bottom, std::max(box.radii[0].y, box.radii[1].y),
          std::max(box.radii[2].y, box.radii[3].y)};
}

/// Slices one axis, and moves the edges of `box` and `hole` to where they lie in the mask.
NinePatchAxis slice_axis(const BoxAxis& box, const BoxAxis* hole, float blur_extent) {
  float stretch_from = box.low + box.low_radius, stretch_to = box.high - box.high_radius;
  if (hole != nullptr) {
    stretch_from = std::max(stretch_from, hole->low + hole->low_radius);
    stretch_to = std::min(stretch_to, hole->high - hole->high_radius);
  }
  NinePatchAxis result{sdk::floor_pixel(box.low - blur_extent), sdk::ceil_pixel(box.high + blur_extent)};
  const int first_stretched = sdk::ceil_pixel(stretch_from + blur_extent),
            end_stretched = sdk::floor_pixel(stretch_to - blur_extent);
  result.head = (first_stretched < end_stretched ? first_stretched : result.end) - result.start;
  result.tail = first_stretched < end_stretched ? result.end - end_stretched : 0;

  const auto shift = [](float& edge, int by) {
    edge = static_cast<float>(
        std::clamp<double>(edge, -sdk::max_pixel_coordinate, sdk::max_pixel_coordinate) - by);
  };
  for (const BoxAxis* span : {&box, hole}) {
    if (span == nullptr) continue;
    shift(span->low, result.start);
    shift(span->high, result.end - result.mask_size());
  }
  return result;
}

void rasterize_unblurred(const BoxShape& shape, Rasterizer& rasterizer, Rows<Coverage> to, Extent extent) {
  sdk::OutlineBuffer outline;
  outline.box(shape.box);
  if (shape.has_hole()) outline.box(shape.hole, false);
  Pixmap<Coverage> tile;
  for (int y = 0; y < extent.height; y += tile_height) {
    for (int x = 0; x < extent.width; x += tile_width) {
      tile.reset({x, y, std::min(x + tile_width, extent.width), std::min(y + tile_height, extent.height)});
      const Rect touched =
          rasterizer.rasterize({.outline = outline.view(), .tolerance = 0.01F}, tile.area(), tile);
      for (int row = 0; row < sdk::height(touched); ++row) {
        std::copy_n(tile.rows(touched)[row], sdk::width(touched), to[touched.top + row] + touched.left);
      }
    }
  }
}

/// Maps a coordinate of the shape to the mask.
float to_mask_coordinate(const NinePatchAxis& axis, float position) {
  const float from_start = position - static_cast<float>(axis.start);
  const float from_end = position - static_cast<float>(axis.end - axis.mask_size());
  return std::max(std::min(from_start, static_cast<float>(axis.head) + 0.5F), from_end);
}

}  // namespace

NinePatchShape::NinePatchShape(const BoxShape& original) : shape(original) {
  const BoxAxis hole_horizontal = horizontal_of(shape.hole), hole_vertical = vertical_of(shape.hole);
  const bool has_hole = original.has_hole();
  horizontal = slice_axis(horizontal_of(shape.box), has_hole ? &hole_horizontal : nullptr, 3 * shape.sigma);
  vertical = slice_axis(vertical_of(shape.box), has_hole ? &hole_vertical : nullptr, 3 * shape.sigma);
}

NinePatchMask::NinePatchMask(const NinePatchShape& nine_patch, Rasterizer& rasterizer)
    : coverage(static_cast<std::size_t>(nine_patch.mask_pixels() + simd_padding)),
      width(nine_patch.horizontal.mask_size()),
      height(nine_patch.vertical.mask_size()) {
  const Rows<Coverage> to{coverage.data(), width};
  if (nine_patch.shape.sigma > 0) {
    blur_box(nine_patch.shape.box, nine_patch.shape.sigma, to, {width, height}, rasterizer.deadline());
  } else {
    rasterize_unblurred(nine_patch.shape, rasterizer, to, {width, height});
  }
  solid_middle = nine_patch.vertical.middle() > 0 &&
                 std::count(to[nine_patch.vertical.head], to[nine_patch.vertical.head + 1], 255) == width;
}

void add_uncovered(const Rect& area, const Rect& touched, std::vector<Patch>& patches) {
  if (touched == area) return;
  if (sdk::is_empty(touched)) return patches.push_back({area, CoverageView::uniform(0)});
  for (const Rect& rest : sdk::surround(area, touched)) {
    if (!sdk::is_empty(rest)) patches.push_back({rest, CoverageView::uniform(0)});
  }
}

void add_stretched(const NinePatchMask& mask, const NinePatchShape& nine_patch, smalti_pixel_point origin,
                   const Rect& area, std::vector<Patch>& patches) {
  const auto& [shape, horizontal, vertical] = nine_patch;
  const Rect whole =
      sdk::moved({horizontal.start, vertical.start, horizontal.end, vertical.end}, origin.x, origin.y);
  const Rect middle{whole.left + horizontal.head, whole.top + vertical.head, whole.right - horizontal.tail,
                    whole.bottom - vertical.tail};
  const Rect touched = sdk::intersect(whole, area);
  add_uncovered(area, touched, patches);
  if (sdk::is_empty(touched)) return;

  // Adds the three slices of the rows in [top, bottom), whose mask starts at `rows`.
  const auto add_band = [&](int top, int bottom, Rows<const Coverage> rows) {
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
      const Coverage value = rows[y - first][horizontal.head];
      y = rows.stride == 0 ? end : y + 1;
      while (y < end && rows[y - first][horizontal.head] == value) ++y;
      patches.push_back({{left, run_top, right, y}, CoverageView::uniform(value)});
    }
    if (const int from = std::max(middle.right, touched.left); from < touched.right) {
      patches.push_back(
          {{from, first, touched.right, end}, {rows.from(mask.width - (whole.right - from), 0)}});
    }
  };
  add_band(whole.top, middle.top, mask.rows());
  if (!mask.solid_middle) {
    add_band(middle.top, middle.bottom, {mask.rows()[vertical.head], 0});
  } else if (const Rect band = sdk::intersect(touched, {whole.left, middle.top, whole.right, middle.bottom});
             !sdk::is_empty(band)) {
    patches.push_back({band, {}});
  }
  add_band(middle.bottom, whole.bottom, mask.rows().from(0, mask.height - vertical.tail));
}

void sample_stretched(const NinePatchMask& mask, const NinePatchShape& nine_patch,
                      const smalti_affine& to_shape, const Rect& area, Rows<Coverage> to) {
  const auto value = [&mask](int x, int y) -> float {
    return x >= 0 && y >= 0 && x < mask.width && y < mask.height ? mask.rows()[y][x] : 0;
  };
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; ++x) {
      const smalti_point position =
          sdk::transformed(to_shape, {static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F});
      const float u = to_mask_coordinate(nine_patch.horizontal, position.x) - 0.5F,
                  v = to_mask_coordinate(nine_patch.vertical, position.y) - 0.5F;
      const int column = sdk::floor_pixel(u), row = sdk::floor_pixel(v);
      const auto lerp = [](float a, float b, float fraction) { return a + (b - a) * fraction; };
      const auto along_row = [&](int r) {
        return lerp(value(column, r), value(column + 1, r), u - static_cast<float>(column));
      };
      to[y - area.top][x - area.left] = static_cast<Coverage>(
          sdk::floor_pixel(lerp(along_row(row), along_row(row + 1), v - static_cast<float>(row)) + 0.5F));
    }
  }
}

}  // namespace smalti::cpu
