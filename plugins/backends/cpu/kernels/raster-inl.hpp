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

HWY_INLINE void add_to_cells(std::int32_t* cells, hn::Vec<decltype(as_cells)> change) {
  hn::Store(hn::Load(as_cells, cells) + change, as_cells, cells);
}

/// `from` is left of `to`.
HWY_INLINE void add_line(Rows<std::int32_t> cells, const Rect& area, smalti_point from, smalti_point to,
                         float weight) {
  const auto set = [](float value) HWY_ATTR { return hn::Set(as_columns, value); };
  const int step = static_cast<int>(hn::Lanes(as_columns));
  const float slope = (to.y - from.y) / (to.x - from.x);
  const auto left = static_cast<float>(area.left), top = static_cast<float>(area.top);
  const auto last_row = static_cast<float>(sdk::height(area) - 1);
  const float end = std::min(to.x, static_cast<float>(area.right));

  int column = static_cast<int>(std::max(from.x - left, 0.0F)) & -step;
  for (float x = left + static_cast<float>(column); x < end;
       column += step, x = left + static_cast<float>(column)) {
    const float enter = from.y + (std::max(x, from.x) - from.x) * slope;
    const float leave = from.y + (std::min(x + static_cast<float>(step), to.x) - from.x) * slope;
    const int first = static_cast<int>(std::clamp(std::min(enter, leave) - top, 0.0F, last_row));
    const int last = static_cast<int>(std::clamp(std::max(enter, leave) - top, 0.0F, last_row));

    const auto edge = lane_numbers(as_columns) + set(x);
    const auto x0 = hn::Min(hn::Max(edge, set(from.x)), set(to.x)),
               x1 = hn::Min(hn::Max(edge + set(1), set(from.x)), set(to.x));
    const auto y0 = set(from.y) + (x0 - set(from.x)) * set(slope),
               y1 = set(from.y) + (x1 - set(from.x)) * set(slope);
    const auto highest = hn::Min(y0, y1), height = hn::Max(hn::Abs(y1 - y0), set(1.0F / 1024));
    const auto whole = (x1 - x0) * set(weight), per_height = whole / height;

    // `passed` is how much of the line's height lies above the row, and `reached` above its lower edge.
    auto row_bottom = set(top + static_cast<float>(first));
    auto passed = hn::Min(hn::Max(row_bottom - highest, set(0)), height);
    auto before = hn::BitCast(as_cells, set(rounder));
    std::int32_t* cell = cells[first] + column;
    for (int row = first; row <= last; ++row, cell += cells.stride) {
      row_bottom = row_bottom + set(1);
      const auto depth = row_bottom - highest;
      const auto reached = hn::Min(hn::Max(depth, set(0)), height);
      const auto mean_depth = hn::NegMulAdd(reached + passed, set(0.5F), depth);
      const auto covered = rounded_bits(hn::MulAdd(reached - passed, mean_depth, passed), per_height);
      add_to_cells(cell, covered - before);
      before = covered;
      passed = reached;
    }
    add_to_cells(cell, rounded_bits(whole, set(1)) - before);
  }
}

void add_lines(Rows<std::int32_t> cells, const Rect& area, const smalti_point* points, std::size_t count) {
  const auto left = static_cast<float>(area.left), right = static_cast<float>(area.right),
             bottom = static_cast<float>(area.bottom);
  for (std::size_t i = 1; i < count; ++i) {
    const bool rightwards = points[i - 1].x < points[i].x;
    const smalti_point from = points[rightwards ? i - 1 : i], to = points[rightwards ? i : i - 1];
    if (from.x == to.x || to.x <= left || from.x >= right || std::min(from.y, to.y) >= bottom) continue;
    add_line(cells, area, from, to, rightwards ? 256 : -256);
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
