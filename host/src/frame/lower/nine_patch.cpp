// CSS's border-image: each of the nine parts is a box with a pattern that shows one slice of the source.
#include "frame/lower/lower.hpp"
#include "frame/lower/paint.hpp"

namespace smalti::detail {
namespace {

struct Span {
  double start = 0, length = 0;
};

/// The two ends and the middle of a length.
std::array<Span, 3> split_in_three(double start, double length, double first, double last) {
  return {{{start, first}, {start + first, length - first - last}, {start + length - last, last}}};
}

struct AxisTiles {
  Span tile;
  double period = 0;
};

/// `natural` is how long a tile would be if it kept its proportions. The tile has no length if none fits.
AxisTiles lay_tiles(Span area, double natural, NinePatchRepeat repeat) {
  switch (repeat) {
    case NinePatchRepeat::repeat: return {{area.start + (area.length - natural) / 2, natural}, natural};
    case NinePatchRepeat::round: {
      const double length = area.length / std::max(1.0, std::round(area.length / natural));
      return {{area.start, length}, length};
    }
    case NinePatchRepeat::space: {
      const double count = std::floor(area.length / natural),
                   gap = (area.length - count * natural) / (count + 1);
      return {{area.start + gap, count > 0 ? natural : 0}, natural + gap};
    }
    default: return {area, 0};
  }
}

/// The factor by which the parts of one row or column are enlarged. The middle follows an end that exists.
double part_scale(const std::array<Span, 3>& areas, const std::array<Span, 3>& slices, std::size_t index,
                  double fallback) {
  for (const std::size_t i : {index == 1 ? 0 : index, index == 1 ? 2 : index}) {
    if (areas[i].length > 0 && slices[i].length > 0) return areas[i].length / slices[i].length;
  }
  return fallback;
}

}  // namespace

void lower(const ItemEmitter& emitter, const NinePatch& patch) {
  const PixelSpace& space = emitter.space();
  const Rect outer = space.snapped(patch.rect);
  // Widths that overlap shrink together.
  const double fit = std::min({1.0, patch.rect.width / (patch.widths.left + patch.widths.right),
                               patch.rect.height / (patch.widths.top + patch.widths.bottom)});
  const Insets& w = patch.widths;
  const Rect inner =
      space.snapped(patch.rect.inset({w.top * fit, w.right * fit, w.bottom * fit, w.left * fit}));
  const auto columns = split_in_three(outer.x, outer.width, inner.x - outer.x, outer.right() - inner.right());
  const auto rows = split_in_three(outer.y, outer.height, inner.y - outer.y, outer.bottom() - inner.bottom());

  const Paint::Pattern* pattern = patch.source.pattern();
  const Size size =
      pattern != nullptr && !pattern->tiling.tile.empty() ? pattern->tiling.tile.size() : patch.rect.size();
  const Insets& s = patch.slices;
  const auto source_columns =
      split_in_three(0, size.width, std::min(s.left, size.width), std::min(s.right, size.width));
  const auto source_rows =
      split_in_three(0, size.height, std::min(s.top, size.height), std::min(s.bottom, size.height));

  for (std::size_t row = 0; row < 3; ++row) {
    for (std::size_t column = 0; column < 3; ++column) {
      const Rect area{columns[column].start, rows[row].start, columns[column].length, rows[row].length};
      const Rect source{source_columns[column].start, source_rows[row].start, source_columns[column].length,
                        source_rows[row].length};
      if (area.empty() || source.empty() || (row == 1 && column == 1 && !patch.fill)) continue;
      const AxisTiles across =
          lay_tiles(columns[column], source.width * part_scale(rows, source_rows, row, space.scale().width),
                    column == 1 ? patch.repeat_x : NinePatchRepeat::stretch);
      const AxisTiles down = lay_tiles(
          rows[row], source.height * part_scale(columns, source_columns, column, space.scale().height),
          row == 1 ? patch.repeat_y : NinePatchRepeat::stretch);
      const TileLayout layout{{across.tile.start, down.tile.start, across.tile.length, down.tile.length},
                              {across.period, down.period},
                              source};
      Figure figure = emitter.area({area});
      if (set_pattern(emitter, figure, patch.source, layout)) emitter.draw(figure);
    }
  }
}

}  // namespace smalti::detail
