// The signed-area accumulation that coverage/rasterizer.hpp describes.
//
// An edge covers what lies below it: positively if it runs to the right, and negatively if to the left. Each
// SIMD lane works out one column's part of that, row by row. The prefix sum then runs down the columns, and
// needs no carry from lane to lane as the usual sum along rows would.
//
// Within one column, let the edge be w wide and h tall, and let d be the depth of a row's bottom below the
// edge's top. The part of h that lies above the row's top is p = clamp(d - 1, 0, h), and the part above its
// bottom is q = clamp(d, 0, h). Then
//
//     area in the row = w / h * (p + (q - p) * (d - (p + q) / 2))
//
// That is a rectangle under the part above the row, and a trapezoid under the part inside it. h is at least
// 1/1024, so a horizontal edge needs no branch. Vectors have at most 8 lanes, because most edges are short.

constexpr hn::CappedTag<float, 8> as_columns;
constexpr hn::RebindToSigned<decltype(as_columns)> as_cells;

smalti_rect quantize_points(smalti_point* points, std::size_t count) {
  constexpr hn::FixedTag<float, 4> two_points;
  // x = round(x * 256) / 256, as (x + bias) - bias: the sum's last bit is worth 1/256, for any point near the
  // origin. y has a bias of 0.
  const auto bias = hn::OddEven(hn::Zero(two_points), hn::Set(two_points, rounding_bias / 256));
  points[count] = points[0];
  auto low = hn::Set(two_points, 1e30F), high = hn::Neg(low);
  for (std::size_t i = 0; i < count; i += 2) {
    const auto quantized = (hn::LoadU(two_points, &points[i].x) + bias) - bias;
    hn::StoreU(quantized, two_points, &points[i].x);
    low = hn::Min(low, quantized);
    high = hn::Max(high, quantized);
  }
  // {min x, min y, max x, max y}, from the two points in each vector.
  smalti_rect bounds;
  hn::StoreU(hn::ConcatLowerLower(two_points, hn::Max(high, hn::Shuffle1032(high)),
                                  hn::Min(low, hn::Shuffle1032(low))),
             two_points, &bounds.left);
  return bounds;
}

using Columns = hn::Vec<decltype(as_columns)>;

HWY_INLINE Columns splat_columns(float value) {
  return hn::Set(as_columns, value);
}

HWY_INLINE Columns clamp(Columns value, Columns low, Columns high) {
  return hn::Min(hn::Max(value, low), high);
}

/// For each of a vector of edges, the segment of it that lies over one vector of columns.
struct Segments {
  template <class T>
  using PerLine = std::array<T, hn::MaxLanes(as_columns)>;

  /// The edge, from left to right. `weight` is the signed coverage of a whole pixel below it: 256 or -256.
  PerLine<float> from_x, from_y, to_x, slope, weight;
  /// The top left of the segment's first cell, that cell's index, and the number of rows that it crosses.
  PerLine<float> left, top;
  PerLine<std::int32_t> cell, rows;
};

HWY_INLINE void accumulate_segment(Rows<std::int32_t> cells, const Segments& segments, std::size_t i) {
  const Columns zero = hn::Zero(as_columns), one = splat_columns(1);
  const Columns from_x = splat_columns(segments.from_x[i]), to_x = splat_columns(segments.to_x[i]);
  const Columns from_y = splat_columns(segments.from_y[i]), slope = splat_columns(segments.slope[i]);
  const Columns edge = lane_numbers(as_columns) + splat_columns(segments.left[i]);
  const Columns x0 = clamp(edge, from_x, to_x), x1 = clamp(edge + one, from_x, to_x);
  const Columns y0 = hn::MulAdd(x0 - from_x, slope, from_y), y1 = hn::MulAdd(x1 - from_x, slope, from_y);
  const Columns top_y = hn::Min(y0, y1), height = hn::Max(hn::Abs(y1 - y0), splat_columns(1.0F / 1024));
  const Columns whole = (x1 - x0) * splat_columns(segments.weight[i]), per_height = whole / height;

  std::int32_t* cell = cells.data + segments.cell[i];
  auto before = hn::BitCast(as_cells, splat_columns(rounding_bias));
  // cell += covered - the last row's covered. Both carry the rounding bias, which cancels.
  const auto accumulate = [&](hn::Vec<decltype(as_cells)> covered) HWY_ATTR {
    hn::StoreU(hn::LoadU(as_cells, cell) + (covered - before), as_cells, cell);
    before = covered;
    cell += cells.stride;
  };
  // In the formula atop this file, `above_top` is p, `above_bottom` is q, and `depth` is d.
  Columns row_bottom = splat_columns(segments.top[i]);
  Columns above_top = clamp(row_bottom - top_y, zero, height);
  for (int rows = segments.rows[i]; rows > 0; --rows) {
    row_bottom = row_bottom + one;
    const Columns depth = row_bottom - top_y, above_bottom = clamp(depth, zero, height);
    const Columns mean_depth = hn::NegMulAdd(above_bottom + above_top, splat_columns(0.5F), depth);
    accumulate(rounded_bits(hn::MulAdd(above_bottom - above_top, mean_depth, above_top), per_height));
    above_top = above_bottom;
  }
  accumulate(rounded_bits(whole, one));
}

// Edges are set up a vector at a time, without a branch. The loops over rows then know their lengths early,
// and their mispredictions overlap with arithmetic instead of waiting for it.
void accumulate_lines(Rows<std::int32_t> cells, const Rect& area, const smalti_point* points,
                      std::size_t count) {
  const auto broadcast = [](auto value) HWY_ATTR { return splat_columns(static_cast<float>(value)); };
  const auto to_int = [](Columns value) HWY_ATTR {
    return rounded_bits(value, splat_columns(1)) - hn::BitCast(as_cells, splat_columns(rounding_bias));
  };
  const Columns left = broadcast(area.left), top = broadcast(area.top), last_row = broadcast(area.bottom - 1);
  const std::size_t step = hn::Lanes(as_columns);
  Segments segments;
  for (std::size_t first = 0; first + 1 < count; first += step) {
    Columns ax, ay, bx, by;
    hn::LoadInterleaved2(as_columns, &points[first].x, ax, ay);
    hn::LoadInterleaved2(as_columns, &points[first + 1].x, bx, by);
    const auto rightwards = ax < bx;
    const Columns from_x = hn::Min(ax, bx), to_x = hn::Min(hn::Max(ax, bx), broadcast(area.right));
    const Columns from_y = hn::IfThenElse(rightwards, ay, by), slope = (by - ay) / (bx - ax);
    hn::StoreU(from_x, as_columns, segments.from_x.data());
    hn::StoreU(from_y, as_columns, segments.from_y.data());
    hn::StoreU(to_x, as_columns, segments.to_x.data());
    hn::StoreU(slope, as_columns, segments.slope.data());
    hn::StoreU(hn::IfThenElse(rightwards, broadcast(256), broadcast(-256)), as_columns,
               segments.weight.data());

    // Cull the edges that are vertical, or right of the area or below it.
    const auto visible = hn::And(hn::FirstN(as_columns, count - 1 - first),
                                 hn::And(from_x < to_x, hn::Min(ay, by) < broadcast(area.bottom)));
    for (Columns start = hn::Floor(hn::Max(from_x, left));; start = start + broadcast(step)) {
      std::array<std::uint8_t, 8> lines{};
      hn::StoreMaskBits(as_columns, hn::And(visible, start < to_x), lines.data());
      if (lines[0] == 0) break;
      const Columns enter = hn::MulAdd(hn::Max(start, from_x) - from_x, slope, from_y);
      const Columns leave = hn::MulAdd(hn::Min(start + broadcast(step), to_x) - from_x, slope, from_y);
      const Columns first_row = hn::Floor(clamp(hn::Min(enter, leave), top, last_row));
      const Columns end_row = hn::Floor(clamp(hn::Max(enter, leave), top, last_row)) + broadcast(1);
      hn::StoreU(start, as_columns, segments.left.data());
      hn::StoreU(first_row, as_columns, segments.top.data());
      hn::StoreU(to_int(hn::MulAdd(first_row - top, broadcast(cells.stride), start - left)), as_cells,
                 segments.cell.data());
      hn::StoreU(to_int(end_row - first_row), as_cells, segments.rows.data());
      // For each set bit: `rest &= rest - 1` clears the lowest.
      for (unsigned rest = lines[0]; rest != 0; rest &= rest - 1)
        accumulate_segment(cells, segments, static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }
}

void resolve_cells(Rows<Coverage> to, Extent extent, Rows<std::int32_t> cells, FillRule fill_rule,
                   bool aliased) {
  const auto sum_with = [&](const auto& to_coverage) HWY_ATTR {
    for (int x = 0; x < extent.width; x += lanes()) {
      Ints sum = hn::Zero(as_ints);
      for (int y = 0; y < extent.height; ++y) {
        sum = sum + hn::Load(as_ints, cells[y] + x);
        hn::Store(hn::Zero(as_ints), as_ints, cells[y] + x);
        hn::StoreU(hn::DemoteTo(as_coverage, to_coverage(sum)), as_coverage, to[y] + x);
      }
      hn::Store(hn::Zero(as_ints), as_ints, cells[extent.height] + x);
    }
  };
  // Non-zero: min(|sum|, 255), where the narrowing store saturates.
  if (fill_rule == FillRule::nonzero && !aliased)
    return sum_with([](Ints sum) HWY_ATTR { return hn::Abs(sum); });
  // Even-odd: a triangle wave, min(sum mod 512, 512 - sum mod 512). Aliased: coverage > 127 ? 255 : 0.
  sum_with([=](Ints sum) HWY_ATTR {
    const Ints folded = hn::And(sum, hn::Set(as_ints, 511));
    const Ints coverage =
        fill_rule == FillRule::nonzero ? hn::Abs(sum) : hn::Min(folded, hn::Set(as_ints, 512) - folded);
    return aliased ? hn::IfThenElseZero(coverage > hn::Set(as_ints, 127), hn::Set(as_ints, 255)) : coverage;
  });
}
