// Exact-area coverage of polygons. A line covers what lies below it, with a sign from its direction; each
// lane works out one column's share of that, row by row. Summing down the columns then needs no carry from
// lane to lane, as the usual sum along rows would.
//
// The ends of a line are rounded across to 1/256 of a pixel, so each column's shares are whole numbers that
// cancel exactly round a closed contour.

constexpr hn::CappedTag<float, 8> as_columns;
constexpr hn::RebindToSigned<decltype(as_columns)> as_cells;

smalti_rect settle_points(smalti_point* points, std::size_t count) {
  constexpr hn::FixedTag<float, 4> two_points;
  // A sum with this has no bits below 1/256, for any point that is near the origin.
  const auto coarse = hn::OddEven(hn::Zero(two_points), hn::Set(two_points, rounder / 256));
  points[count] = points[0];
  auto low = hn::Set(two_points, 1e30F), high = hn::Neg(low);
  for (std::size_t i = 0; i < count; i += 2) {
    const auto settled = (hn::LoadU(two_points, &points[i].x) + coarse) - coarse;
    hn::StoreU(settled, two_points, &points[i].x);
    low = hn::Min(low, settled);
    high = hn::Max(high, settled);
  }
  smalti_rect bounds;
  hn::StoreU(hn::ConcatLowerLower(two_points, hn::Max(high, hn::Shuffle1032(high)),
                                  hn::Min(low, hn::Shuffle1032(low))),
             two_points, &bounds.left);
  return bounds;
}

using Columns = hn::Vec<decltype(as_columns)>;

HWY_INLINE Columns every_column(float value) {
  return hn::Set(as_columns, value);
}

HWY_INLINE Columns held_between(Columns value, Columns low, Columns high) {
  return hn::Min(hn::Max(value, low), high);
}

/// For each of a vector of lines, the piece of it that lies over one vector of columns.
struct Pieces {
  template <class T>
  using PerLine = std::array<T, hn::MaxLanes(as_columns)>;

  /// The line, from left to right. `weight` is the coverage of a whole pixel below it.
  PerLine<float> from_x, from_y, to_x, slope, weight;
  /// The corner of the piece's first cell, that cell's place among the cells, and the rows that it crosses.
  PerLine<float> left, top;
  PerLine<std::int32_t> cell, rows;
};

HWY_INLINE void add_piece(Rows<std::int32_t> cells, const Pieces& pieces, std::size_t i) {
  const Columns zero = hn::Zero(as_columns), one = every_column(1);
  const Columns from_x = every_column(pieces.from_x[i]), to_x = every_column(pieces.to_x[i]);
  const Columns from_y = every_column(pieces.from_y[i]), slope = every_column(pieces.slope[i]);
  const Columns edge = lane_numbers(as_columns) + every_column(pieces.left[i]);
  const Columns x0 = held_between(edge, from_x, to_x), x1 = held_between(edge + one, from_x, to_x);
  const Columns y0 = hn::MulAdd(x0 - from_x, slope, from_y), y1 = hn::MulAdd(x1 - from_x, slope, from_y);
  const Columns highest = hn::Min(y0, y1), height = hn::Max(hn::Abs(y1 - y0), every_column(1.0F / 1024));
  const Columns whole = (x1 - x0) * every_column(pieces.weight[i]), per_height = whole / height;

  std::int32_t* cell = cells.data + pieces.cell[i];
  auto before = hn::BitCast(as_cells, every_column(rounder));
  const auto reach = [&](hn::Vec<decltype(as_cells)> covered) HWY_ATTR {
    hn::StoreU(hn::LoadU(as_cells, cell) + (covered - before), as_cells, cell);
    before = covered;
    cell += cells.stride;
  };
  // `passed` is how much of the line's height lies above the row, and `reached` above its lower edge.
  Columns row_bottom = every_column(pieces.top[i]);
  Columns passed = held_between(row_bottom - highest, zero, height);
  for (int rows = pieces.rows[i]; rows > 0; --rows) {
    row_bottom = row_bottom + one;
    const Columns depth = row_bottom - highest, reached = held_between(depth, zero, height);
    const Columns mean_depth = hn::NegMulAdd(reached + passed, every_column(0.5F), depth);
    reach(rounded_bits(hn::MulAdd(reached - passed, mean_depth, passed), per_height));
    passed = reached;
  }
  reach(rounded_bits(whole, one));
}

// Lines are set up a vector at a time, without a branch. The loops over rows then know their lengths early,
// and their mispredictions overlap with arithmetic instead of waiting for it.
void add_lines(Rows<std::int32_t> cells, const Rect& area, const smalti_point* points, std::size_t count) {
  const auto every = [](auto value) HWY_ATTR { return every_column(static_cast<float>(value)); };
  const auto whole_of = [](Columns value) HWY_ATTR {
    return rounded_bits(value, every_column(1)) - hn::BitCast(as_cells, every_column(rounder));
  };
  const Columns left = every(area.left), top = every(area.top), last_row = every(area.bottom - 1);
  const std::size_t step = hn::Lanes(as_columns);
  Pieces pieces;
  for (std::size_t first = 0; first + 1 < count; first += step) {
    Columns ax, ay, bx, by;
    hn::LoadInterleaved2(as_columns, &points[first].x, ax, ay);
    hn::LoadInterleaved2(as_columns, &points[first + 1].x, bx, by);
    const auto rightwards = ax < bx;
    const Columns from_x = hn::Min(ax, bx), to_x = hn::Min(hn::Max(ax, bx), every(area.right));
    const Columns from_y = hn::IfThenElse(rightwards, ay, by), slope = (by - ay) / (bx - ax);
    hn::StoreU(from_x, as_columns, pieces.from_x.data());
    hn::StoreU(from_y, as_columns, pieces.from_y.data());
    hn::StoreU(to_x, as_columns, pieces.to_x.data());
    hn::StoreU(slope, as_columns, pieces.slope.data());
    hn::StoreU(hn::IfThenElse(rightwards, every(256), every(-256)), as_columns, pieces.weight.data());

    const auto counts = hn::And(hn::FirstN(as_columns, count - 1 - first),
                                hn::And(from_x < to_x, hn::Min(ay, by) < every(area.bottom)));
    for (Columns start = hn::Floor(hn::Max(from_x, left));; start = start + every(step)) {
      std::array<std::uint8_t, 8> lines{};
      hn::StoreMaskBits(as_columns, hn::And(counts, start < to_x), lines.data());
      if (lines[0] == 0) break;
      const Columns enter = hn::MulAdd(hn::Max(start, from_x) - from_x, slope, from_y);
      const Columns leave = hn::MulAdd(hn::Min(start + every(step), to_x) - from_x, slope, from_y);
      const Columns first_row = hn::Floor(held_between(hn::Min(enter, leave), top, last_row));
      const Columns end_row = hn::Floor(held_between(hn::Max(enter, leave), top, last_row)) + every(1);
      hn::StoreU(start, as_columns, pieces.left.data());
      hn::StoreU(first_row, as_columns, pieces.top.data());
      hn::StoreU(whole_of(hn::MulAdd(first_row - top, every(cells.stride), start - left)), as_cells,
                 pieces.cell.data());
      hn::StoreU(whole_of(end_row - first_row), as_cells, pieces.rows.data());
      for (unsigned rest = lines[0]; rest != 0; rest &= rest - 1)
        add_piece(cells, pieces, static_cast<std::size_t>(std::countr_zero(rest)));
    }
  }
}

void sum_cells(Rows<Level> to, Extent extent, Rows<std::int32_t> cells, Winding winding, bool aliased) {
  const auto sum_with = [&](const auto& to_coverage) HWY_ATTR {
    for (int x = 0; x < extent.width; x += lanes()) {
      Ints sum = hn::Zero(as_ints);
      for (int y = 0; y < extent.height; ++y) {
        sum = sum + hn::Load(as_ints, cells[y] + x);
        hn::Store(hn::Zero(as_ints), as_ints, cells[y] + x);
        hn::StoreU(hn::DemoteTo(as_levels, to_coverage(sum)), as_levels, to[y] + x);
      }
      hn::Store(hn::Zero(as_ints), as_ints, cells[extent.height] + x);
    }
  };
  if (winding == Winding::nonzero && !aliased)
    return sum_with([](Ints sum) HWY_ATTR { return hn::Abs(sum); });
  sum_with([=](Ints sum) HWY_ATTR {
    const Ints folded = hn::And(sum, hn::Set(as_ints, 511));
    const Ints coverage =
        winding == Winding::nonzero ? hn::Abs(sum) : hn::Min(folded, hn::Set(as_ints, 512) - folded);
    return aliased ? hn::IfThenElseZero(coverage > hn::Set(as_ints, 127), hn::Set(as_ints, 255)) : coverage;
  });
}
