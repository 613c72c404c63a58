// The gradient shader, with ordered dithering.
//
// A row goes through three short loops: t at each pixel, the colour at each t, and then the blend. What they
// pass on stays in the L1 cache, each keeps its constants in registers, and none is compiled for every
// variant of another.
//
// A colour keeps 7 bits of fraction from the ramp until after it is blended, and is rounded once, against a
// threshold that depends on the pixel's offset from the figure's origin. Rounding the source first would not
// do: the rounding of dst * (1 - alpha) leaves rings of its own, and a faint colour's channels, each rounded
// apart, drift in hue when many are stacked. One threshold serves all four channels, which keeps colour <=
// alpha.
//
// The threshold is the lattice (7 x + 5 y) mod 16, whose lowest frequency is a fifth of a cycle to a pixel.
// Unlike a Bayer matrix, it has every level in each row and each column, so an axis-aligned gradient is right
// on average along each line of equal colour.

constexpr int dither_period = 16;

/// (7 x + 5 y) mod 16 = 7 (x + 3 y) mod 16, so each row is the one above it, shifted. A threshold is 8 *
/// level + 4 in 128ths: the margin absorbs the arithmetic's rounding, so that a colour which 8 bits can hold
/// stays flat.
/// Returns those of two periods from (x, y), each in both 16-bit halves of a pixel.
HWY_INLINE const Pixel* dither_thresholds(int x, int y) {
  static constexpr auto row = [] {
    std::array<Pixel, 3 * dither_period> both_words{};
    for (Pixel i = 0; i < both_words.size(); ++i) both_words[i] = (7 * i % dither_period * 8 + 4) * 0x10001;
    return both_words;
  }();
  return row.data() + (static_cast<unsigned>(x) + 3 * static_cast<unsigned>(y)) % dither_period;
}

/// (wide + threshold) >> 7, for each channel
HWY_INLINE Pixels dither(const Channels& wide, const Pixel* thresholds) {
  const Words threshold = hn::BitCast(as_words, hn::LoadU(as_pixels, thresholds));
  return Channels(hn::ShiftRight<7>(hn::SaturatedAdd(wide.red_blue, threshold)),
                  hn::ShiftRight<7>(hn::SaturatedAdd(wide.green_alpha, threshold)))
      .pack();
}

HWY_INLINE Channels splat(WideColor color) {
  const auto pairs = std::bit_cast<std::array<Pixel, 2>>(color);
  return {hn::BitCast(as_words, hn::Set(as_pixels, pairs[0])),
          hn::BitCast(as_words, hn::Set(as_pixels, pairs[1]))};
}

/// colors[index]. Two gathers of 64 bits make as many loads as one of 32.
HWY_INLINE Channels gather(const WideColor* colors, Ints index) {
  constexpr hn::Repartition<std::int64_t, PixelTag> as_longs;
  const auto fetch = [=](auto half) HWY_ATTR {
    return hn::BitCast(as_pixels, hn::GatherIndex(as_longs, reinterpret_cast<const std::int64_t*>(colors),
                                                  hn::PromoteTo(as_longs, half)));
  };
  const Pixels low = fetch(hn::LowerHalf(index)),
               high = fetch(hn::UpperHalf(hn::Half<decltype(as_ints)>(), index));
  return {hn::BitCast(as_words, hn::ConcatEven(as_pixels, high, low)),
          hn::BitCast(as_words, hn::ConcatOdd(as_pixels, high, low))};
}

/// atan2(x, -y) / 2 pi: clockwise from the top, in [-1/2, 1/2]. The angle is reduced to the first octant,
/// where an odd polynomial of degree 9 is within about 1e-5 radians of atan, and then reflected back.
HWY_INLINE Floats atan2_turns(Floats x, Floats y) {
  const Floats abs_x = hn::Abs(x), abs_y = hn::Abs(y);
  const Floats slope = hn::Min(abs_x, abs_y) / hn::Max(hn::Max(abs_x, abs_y), splat(1e-20F)),
               square = slope * slope;
  const auto term = [](float radians) HWY_ATTR { return splat(radians * 0.5F / std::numbers::pi_v<float>); };
  Floats turns =
      hn::MulAdd(hn::MulAdd(term(0.0208351F), square, term(-0.0851330F)), square, term(0.1801410F));
  turns = hn::MulAdd(hn::MulAdd(turns, square, term(-0.3302995F)), square, term(0.9998660F)) * slope;
  turns = hn::IfThenElse(abs_x > abs_y, splat(0.25F) - turns, turns);
  return hn::CopySignToAbs(hn::IfThenElse(y > splat(0), splat(0.5F) - turns, turns), x);
}

/// The colours of one row of a gradient, at most `tile_width` pixels long.
class GradientRow {
 public:
  /// `x` and `y` are relative to the figure's origin.
  HWY_NOINLINE HWY_FLATTEN void shade(const smalti_gradient& gradient, const Ramp& ramp, int x, int y,
                                      int width) {
    width_ = width;
    find_parameters(gradient, x, y);
    if (ramp.steps > 0) {
      look_up(ramp);
    } else {
      sum_segments(ramp);
    }
    if (has_gaps(gradient.tiling)) clear_gaps();
  }

  HWY_INLINE Channels color(int x) const {
    return {hn::Load(as_words, red_blue_ + 2 * x), hn::Load(as_words, green_alpha_ + 2 * x)};
  }

 private:
  HWY_INLINE void set_color(int x, const Channels& color) {
    hn::Store(color.red_blue, as_words, red_blue_ + 2 * x);
    hn::Store(color.green_alpha, as_words, green_alpha_ + 2 * x);
  }

  /// t = parameter(p - origin) * scale + bias, or NaN in a gap between tiles
  template <class Parameter>
  HWY_INLINE void find_parameters(const smalti_gradient& gradient, int left, int y,
                                  const Parameter& parameter) {
    const auto [m, size, period] = gradient.tiling;
    const smalti_point origin = gradient.origin;
    const Floats scale = splat(gradient.scale), bias = splat(gradient.bias);
    const bool repeats = gradient.repeats != 0;
    const int width = width_;
    if (!repeats && period.x == 0 && period.y == 0) {
      for (int x = 0; x < width; x += lanes()) {
        const Floats value = parameter(at_centers(m.a, m.c, m.e - origin.x, left + x, y),
                                       at_centers(m.b, m.d, m.f - origin.y, left + x, y));
        hn::Store(hn::MulAdd(value, scale, bias), as_floats, t_ + x);
      }
      return;
    }
    for (int x = 0; x < width; x += lanes()) {
      TileCoords at{at_centers(m.a, m.c, m.e, left + x, y), at_centers(m.b, m.d, m.f, left + x, y),
                    all_lanes()};
      at.repeat(size, period);
      const Floats t = hn::MulAdd(parameter(at.x - splat(origin.x), at.y - splat(origin.y)), scale, bias);
      hn::Store(hn::IfThenElse(at.on_tile, repeats ? t - hn::Floor(t) : t,
                               splat(std::numeric_limits<float>::quiet_NaN())),
                as_floats, t_ + x);
    }
  }

  HWY_INLINE void find_parameters(const smalti_gradient& gradient, int left, int top) {
    const Floats vx = splat(gradient.vector.x), vy = splat(gradient.vector.y);
    if (gradient.kind == SMALTI_GRADIENT_LINEAR) {
      find_parameters(gradient, left, top,
                      [=](Floats x, Floats y) HWY_ATTR { return hn::MulAdd(x, vx, y * vy); });
    } else if (gradient.kind == SMALTI_GRADIENT_RADIAL) {
      find_parameters(gradient, left, top, [=](Floats x, Floats y) HWY_ATTR {
        return hn::Sqrt(hn::MulAdd(x * vx, x * vx, (y * vy) * (y * vy)));
      });
    } else {
      find_parameters(gradient, left, top, [=](Floats x, Floats y) HWY_ATTR {
        const Floats turns = atan2_turns(x, y) - vx;
        return turns - hn::Floor(turns);
      });
    }
  }

  /// colors[clamp(floor(t * steps), -1, steps) + 1]
  HWY_INLINE void look_up(const Ramp& ramp) {
    const WideColor* const colors = ramp.colors + 1;
    const int steps = ramp.steps;
    for (int x = 0, width = width_; x < width; x += lanes()) {
      const Ints step = to_index(hn::Floor(hn::Load(as_floats, t_ + x) * splat(static_cast<float>(steps))));
      set_color(x, gather(colors, hn::Min(step, hn::Set(as_ints, steps))));
    }
  }

  /// color = before(x) - change * -fraction, because Q15 holds -1 exactly, and not 1.
  template <class Before>
  HWY_INLINE void add_segment(Ramp::Segment segment, const Before& before) {
    const Channels change = splat(segment.change);
    const Floats end = splat(segment.end), slope = splat(segment.slope * -32768);
    // The fraction is rounded and clamped in the low bits of the bias.
    const Floats none = splat(rounding_bias), all = splat(rounding_bias - 32768);
    for (int x = 0, width = width_; x < width; x += lanes()) {
      const Floats fraction =
          hn::Min(hn::Max(hn::MulAdd(hn::Load(as_floats, t_ + x) - end, slope, all), all), none);
      set_color(x, before(x) - change.times(low_words(hn::BitCast(as_ints, fraction))));
    }
  }

  HWY_INLINE void sum_segments(const Ramp& ramp) {
    const Channels start = splat(ramp.start);
    add_segment(ramp.segments[0], [=](int) HWY_ATTR { return start; });
    for (std::size_t i = 1; i < ramp.segment_count; ++i)
      add_segment(ramp.segments[i], [this](int x) HWY_ATTR { return color(x); });
  }

  HWY_INLINE void clear_gaps() {
    for (int x = 0; x < width_; x += lanes()) {
      const Floats t = hn::Load(as_floats, t_ + x);
      const Words gap = hn::BitCast(as_words, hn::VecFromMask(as_floats, hn::IsNaN(t)));
      set_color(x, {hn::AndNot(gap, color(x).red_blue), hn::AndNot(gap, color(x).green_alpha)});
    }
  }

  HWY_ALIGN float t_[tile_width];
  HWY_ALIGN std::int16_t red_blue_[2 * tile_width];
  HWY_ALIGN std::int16_t green_alpha_[2 * tile_width];
  int width_;
};

/// Whether a gradient is the same in every row, or in every column.
struct GradientSymmetry {
  bool same_rows = false, same_columns = false;
};

GradientSymmetry symmetry_of(const smalti_gradient& gradient) {
  const smalti_affine& m = gradient.tiling.to_tile;
  if (gradient.kind != SMALTI_GRADIENT_LINEAR || m.b != 0 || m.c != 0 || has_gaps(gradient.tiling)) return {};
  return {gradient.vector.y == 0, gradient.vector.x == 0};
}

/// to = dither(combine(gradient, to, x, y)), where x and y count from the top left of `area`.
template <class Combine>
HWY_INLINE void paint_gradient(Rows<Pixel> to, Rect area, const smalti_gradient& gradient, const Ramp& ramp,
                               const Combine& combine) {
  const GradientSymmetry symmetry = symmetry_of(gradient);
  const int column_mask = symmetry.same_columns ? 0 : -1;
  GradientRow row;
  for (int left = 0; left < sdk::width(area); left += tile_width) {
    const int width = std::min(tile_width, sdk::width(area) - left);
    for (int y = 0; y < sdk::height(area); ++y) {
      if (y == 0 || !symmetry.same_rows)
        row.shade(gradient, ramp, area.left + left, area.top + y, symmetry.same_columns ? 1 : width);
      const Pixel* const thresholds = dither_thresholds(area.left, area.top + y);
      update(as_pixels, to.from(left, y), {width, 1}, [&](Pixels old, int x, int) HWY_ATTR {
        return dither(combine(row.color(x & column_mask), old, left + x, y),
                      thresholds + (x & (dither_period - 1)));
      });
    }
  }
}

HWY_FLATTEN void shade_gradient(Rows<Pixel> to, const Rect& area, const smalti_gradient& gradient,
                                const Ramp& ramp) {
  // Along an axis on which only the dither varies, one period is shaded and the rest is copied.
  const GradientSymmetry symmetry = symmetry_of(gradient);
  Extent shaded = area;
  if (symmetry.same_columns) shaded.width = std::min(shaded.width, dither_period);
  if (symmetry.same_rows) shaded.height = std::min(shaded.height, dither_period);
  paint_gradient(to, {area.left, area.top, area.left + shaded.width, area.top + shaded.height}, gradient,
                 ramp, [](const Channels& color, Pixels, int, int) HWY_ATTR { return color; });
  if (const int rest = sdk::width(area) - shaded.width; rest > 0) {
    update(as_pixels, to.from(dither_period, 0), {rest, shaded.height},
           [=](Pixels, int x, int y) HWY_ATTR { return load(to, x & (dither_period - 1), y); });
  }
  if (const int rest = sdk::height(area) - shaded.height; rest > 0)
    copy(to.from(0, dither_period), {sdk::width(area), rest}, to);
}

/// src + dst * (1 - src.a), in wide colour. q15(a) = a * 32767 / 32640, which is a + (a >> 8).
HWY_INLINE Channels wide_source_over(const Channels& source, Pixels destination) {
  alignas(16) static constexpr std::int32_t high_words[4] = {0x03020302, 0x07060706, 0x0b0a0b0a, 0x0f0e0f0e};
  const Words alpha = hn::BitCast(as_words, hn::TableLookupBytes(hn::BitCast(as_ints, source.green_alpha),
                                                                 hn::LoadDup128(as_ints, high_words)));
  const Channels below(destination);
  const Channels rest = Channels(hn::ShiftLeft<7>(below.red_blue), hn::ShiftLeft<7>(below.green_alpha))
                            .times(hn::Set(as_words, 32767) - alpha - hn::ShiftRight<8>(alpha));
  return {hn::SaturatedAdd(source.red_blue, rest.red_blue),
          hn::SaturatedAdd(source.green_alpha, rest.green_alpha)};
}

HWY_FLATTEN void blend_gradient(Rows<Pixel> to, const Rect& area, const smalti_gradient& gradient,
                                const Ramp& ramp, const CoverageView& coverage, Coverage opacity) {
  if (coverage.full() && opacity == 255) {
    return paint_gradient(to, area, gradient, ramp, [](const Channels& color, Pixels old, int, int) HWY_ATTR {
      return wide_source_over(color, old);
    });
  }
  const Rows<const Coverage> mask = coverage.mask;
  const Words one = hn::Set(as_words, 32767), fade = one - to_q15(opacity),
              uniform = to_q15(coverage.constant);
  paint_gradient(to, area, gradient, ramp, [=](Channels color, Pixels old, int x, int y) HWY_ATTR {
    // c - c * (1 - k) is exact at k = 1, as c * k is not, so a mask's inside matches a patch without one.
    color = color - color.times(fade);
    color = color - color.times(one - (mask.data != nullptr ? to_q15(mask[y] + x) : uniform));
    return wide_source_over(color, old);
  });
}
